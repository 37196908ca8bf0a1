import { compile } from '../../../src/language/compile.ts';
import { NO_INPUTS } from '../../../src/language/score.ts';
import { setOf } from '../long-set.ts';
import { figure, medianTimes, report } from '../measure.ts';

const FIRST_BAR_MS = 25;

function firstBar(source) {
  const { score } = compile(source);
  return score.tracks.map((track) => track.bar(0, NO_INPUTS));
}

export function benchmark() {
  const [short, long] = [setOf(2), setOf(20)];
  const [small, large] = medianTimes([() => firstBar(short), () => firstBar(long)], {
    warmUps: 30,
    rounds: 31,
  });
  const result = `${figure(large)} ms, which is ${figure(large / small)} times as long as for 20 lines`;
  report(
    'Compile 200 lines (120 tracks) and query the first bar',
    result,
    `${FIRST_BAR_MS} ms`,
    large < FIRST_BAR_MS,
  );
}
