import { createHash } from 'node:crypto';
import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { board } from '../../../src/machines/avr/board.ts';
import { builder } from '../../../src/machines/avr/builder.ts';
import { SAMPLE_CYCLES } from '../../../src/machines/avr/hardware/memory-map.ts';
import { BLOCK_FRAMES, LEAD_SECONDS } from '../../../src/machines/machine.ts';
import { onAvr8js, onBusker } from '../../machines/avr/bare-boards.ts';
import { againstRealTime, type Benchmark, compare, figure, medianTimes, report } from '../measure.ts';

const RATE = 48_000;
const SECONDS = 2;
const CHORD_SECONDS = 0.5;
const SAMPLES = 10_000;
const CALLS = 50;
const CALL_TARGET_MS = 0.5;

/** Plays a chord on each beat for a round, each held until the next. */
function player(machine, pitches, controls) {
  const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  let [frame, next] = [0, LEAD_SECONDS * RATE];
  return () => {
    for (const end = frame + SECONDS * RATE; frame < end; frame += BLOCK_FRAMES) {
      if (next - LEAD_SECONDS * RATE < frame + BLOCK_FRAMES) {
        const timing = { frame: next, seconds: CHORD_SECONDS, cps: 0.5, key: 0 };
        for (const pitch of pitches) machine.trigger({ sound: 'sine', variant: 0, pitch, controls }, timing);
        next += CHORD_SECONDS * RATE;
      }
      machine.render(left, right);
    }
  };
}

function againstAvr8js(program) {
  const [ours, peer] = Object.entries({ Busker: onBusker, avr8js: onAvr8js }).map(([name, boardWith]) => {
    const [next, hash] = [boardWith(program), createHash('sha256')];
    return { name, hash, run: () => hash.update(next(SAMPLES)) };
  });
  const describe = (milliseconds) => `${figure((SAMPLES * SAMPLE_CYCLES) / milliseconds / 1000)} MHz`;
  compare({ work: `The AVR firmware, ${SAMPLES} samples of four voices`, ours, peer, target: 6, describe });
  if (ours.hash.digest('hex') !== peer.hash.digest('hex'))
    throw new Error('The two cores wrote different samples.');
}

export const benchmark: Benchmark = () => {
  const program = builder.build(EMPTY_SETUP);
  const chords = player(board.create(program, RATE), [50, 57, 69, 78], { decay: 2 });
  againstRealTime('The AVR machine, four decaying voices that never rest', SECONDS, 30, chords);
  againstRealTime('The AVR machine, idle', SECONDS, 1000, player(board.create(program, RATE), [], {}));
  againstAvr8js(program);

  const edited = builder.build({
    ...EMPTY_SETUP,
    routines: [{ name: 'mine', source: builder.sourceOf('glass') }],
  });
  const [round] = medianTimes([
    () => {
      for (let call = 0; call < CALLS; call++) board.create(program, RATE).load(edited, 0);
    },
  ]);
  const each = round / CALLS;
  report(
    'Creating an AVR machine and loading an edit',
    `${figure(each)} ms`,
    `${CALL_TARGET_MS} ms`,
    each <= CALL_TARGET_MS,
  );
};
