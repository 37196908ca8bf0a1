import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { board } from '../../../src/machines/rdsp/board.ts';
import { builder } from '../../../src/machines/rdsp/builder.ts';
import { againstRealTime, type Benchmark, figure, medianTimes, report } from '../measure.ts';

const RATE = 48_000;
const SECONDS = 2;
const START_TARGET_MS = 1;

/** Every channel ANDs all four waves, is XORed, and has a resonant filter with both envelopes on everything. */
const FULL_SCRIPT = [
  '*rfx 56 : *rchorus 4 128 : *rdelay 30 128 : *rhall 200',
  'ENVELOPE 1,&f0,&4c,&ff,1,8,4,2,-2,2,5,20,180,30',
  ...Array.from(
    { length: 16 },
    (_, channel) => `*rfxmix ${channel} 1 : SOUND &410+${channel},&0180,${100 + 7 * channel},-1`,
  ),
].join('\n');

/** The same with one saw on each channel, and no XOR. */
const SAW_SCRIPT = FULL_SCRIPT.replace('ENVELOPE 1,&f0', 'ENVELOPE 1,&20').replaceAll('&410', '&10');

const programOf = (source) => builder.build({ ...EMPTY_SETUP, scripts: [{ source }] });
const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];

function started(program) {
  const machine = board.create(program, RATE);
  machine.load(program, 0);
  machine.render(left, right);
  return machine;
}

const player = (machine) => () => {
  for (let frame = 0; frame < SECONDS * RATE; frame += BLOCK_FRAMES) machine.render(left, right);
};

export const benchmark: Benchmark = () => {
  const program = programOf(FULL_SCRIPT);
  const machine = started(program);
  againstRealTime(
    'The RDSP at 48 kHz: 16 filtered channels, chorus, delay and hall',
    SECONDS,
    40,
    player(machine),
  );
  if (machine.inspect().load < 1) throw new Error('Not all 16 channels were sounding.');
  const saws = started(programOf(SAW_SCRIPT));
  againstRealTime('The same with plain saws', SECONDS, 40, player(saws));
  if (saws.inspect().load < 1) throw new Error('Not all 16 saws were sounding.');
  againstRealTime('An idle RDSP', SECONDS, 500, player(started(programOf(''))));

  const [milliseconds] = medianTimes([() => started(program)]);
  report(
    'Making an RDSP, running that script and rendering a block',
    `${figure(milliseconds)} ms`,
    `${START_TARGET_MS} ms`,
    milliseconds <= START_TARGET_MS,
  );
};
