import { followerErrors, plainAverageErrors, runTrial, TRIALS } from '../../midi/simulated-clock.ts';
import { type Benchmark, figure, report } from '../measure.ts';

const SEEDS = 50;
/** About what the rack and a sound card ask for. */
const LEAD_SECONDS = 0.04;

export const benchmark: Benchmark = () => {
  for (const trial of TRIALS) {
    const [ours, ahead, plain] = [
      followerErrors,
      (clock) => followerErrors(clock, LEAD_SECONDS),
      plainAverageErrors,
    ].map((errorsOf) => runTrial(trial, errorsOf, SEEDS));
    const result = `${figure(ours)} ms; ${figure(ahead)} ms when 40 ms ahead; plain average ${figure(plain)} ms`;
    report(trial.name, result, `${trial.limit} ms`, Math.max(ours, ahead) <= trial.limit);
  }
};
