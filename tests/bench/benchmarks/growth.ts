import { render } from '../../../src/rack/render.ts';
import { listOnsets, performanceOf } from '../../support/perform.ts';
import { setOf } from '../long-set.ts';
import { type Benchmark, figure, medianTimes, report } from '../measure.ts';

const KINDS = [
  ['6502', 'lead'],
  ['dsp56k', 'bass4'],
  ['rdsp', 'saw'],
  ['avr', 'sine'],
];

const rackOf = (machines) =>
  Array.from({ length: machines }, (_, index) => {
    const [kind, sound] = KINDS[index % KINDS.length];
    return `const m${index} = machine('${kind}')\nnote("c3 eb3 g3 bb3").s("${sound}").to(m${index})`;
  }).join('\n');

function play(source, cycles, atEnd = () => {}) {
  const blocks = render(performanceOf(source), { cycles, sampleRate: 48_000, tailSeconds: 0 });
  for (const { progress } of blocks) if (progress === 1) return atEnd();
}

function tenfold(work, usual, run) {
  const [small, large] = medianTimes([() => run(usual), () => run(10 * usual)], { warmUps: 2, rounds: 5 });
  const result = `${figure(small)} ms and ${figure(large)} ms: ${figure(large / small)} times as long`;
  report(`${work}, ${usual} and ${10 * usual}`, result, '10 times at most', large / small <= 10);
}

function heldMegabytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

export const benchmark: Benchmark = () => {
  tenfold('Compile and sequence 16 bars of tracks', 24, (tracks) => listOnsets(setOf(tracks / 6), 16));
  tenfold('Render a bar of machines', 4, (machines) => play(rackOf(machines), 1));
  tenfold('Render bars of four machines', 4, (bars) => play(rackOf(4), bars));
  const [short, long] = [30, 300].map((bars) => play(rackOf(4), bars, heldMegabytes));
  const result = `${figure(short)} MB and ${figure(long)} MB`;
  report('Memory held at the end of 30 and 300 bars', result, 'within 1 MB', long - short < 1);
};
