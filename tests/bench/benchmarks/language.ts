import { compile } from '../../../src/language/compile.ts';
import { NO_INPUTS } from '../../../src/language/score.ts';
import { HOSTILE_SETS } from '../../language/hostile-sets.ts';
import { figure, medianTimes, report, time } from '../measure.ts';

const FIRST_BAR_MS = 25;
const REFUSAL_MS = 1000;

/** Ten lines: a comment, two constants, six tracks and a gap. */
const section = (at) => `// Section ${at}
const riff${at} = "<c2 c2 eb2 g1>*8"
const wobble${at} = x => x.fast(2).gain(0.8)
kick${at}: s("kick:1*4").lastOf(8, ply(2)).to(cbm1)
snare${at}: s("~ snare ~ [snare clap:1]").gain(slider(0.8, 0, 1))
hats${at}: s("[~ hat]*4").sometimesBy(0.2, ply(2)).pan(sine.slow(4)).to(cbm3)
bass${at}: note(riff${at}).s("bass").gain(sine.range(0.5, 1).slow(4)).legato(0.5).to(cbm2)
pad${at}: note("<[c4,eb4,g4] [bb3,d4,f4]>").s("chord").to(cbm2)
lead${at}: n("0 2 4 7").scale("C4:minor").s("lead").every(4, wobble${at}).to(cbm3)
`;

const setOf = (sections) => Array.from({ length: sections }, (_, at) => section(at)).join('\n');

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

  const refusals = HOSTILE_SETS.map(([name, , make]) => {
    const source = make();
    return { name, milliseconds: time(() => compile(source)) };
  });
  const slowest = refusals.reduce((worst, next) => (next.milliseconds > worst.milliseconds ? next : worst));
  report(
    `Refuse each of ${refusals.length} sets that are past a limit`,
    `${figure(slowest.milliseconds)} ms for the slowest (${slowest.name})`,
    `${REFUSAL_MS} ms`,
    slowest.milliseconds < REFUSAL_MS,
  );
}
