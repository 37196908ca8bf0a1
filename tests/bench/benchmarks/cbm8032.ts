import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { board } from '../../../src/machines/cbm8032/board.ts';
import { builder } from '../../../src/machines/cbm8032/builder.ts';
import { BLOCK_FRAMES, LEAD_SECONDS } from '../../../src/machines/machine.ts';
import { board as videoBoard } from '../../../src/machines/video/board.ts';
import { builder as videoBuilder } from '../../../src/machines/video/builder.ts';
import { againstRealTime, type Benchmark, figure, medianTimes, report } from '../measure.ts';

const RATE = 48_000;
const SECONDS = 2;
const STEP_SECONDS = 0.125;
const REBUILD_TARGET_MS = 50;

/** Plays sixteenth notes for a round, each held until the next. */
function player(machine, sound, variant) {
  const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  const note = { sound, variant, controls: {} };
  let [frame, next] = [0, LEAD_SECONDS * RATE];
  return () => {
    for (const end = frame + SECONDS * RATE; frame < end; frame += BLOCK_FRAMES) {
      if (next - LEAD_SECONDS * RATE < frame + BLOCK_FRAMES) {
        machine.trigger(note, { frame: next, seconds: STEP_SECONDS, cps: 0.5, key: 0 });
        next += STEP_SECONDS * RATE;
      }
      machine.render(left, right);
    }
  };
}

export const benchmark: Benchmark = () => {
  const program = builder.build(EMPTY_SETUP);
  for (const sounds of [
    { kick: 2, snare: 0, hat: 4 },
    { bass: 0, chord: 3, lead: 0 },
  ]) {
    const players = Object.entries(sounds).map(([sound, variant]) =>
      player(board.create(program, RATE), sound, variant),
    );
    againstRealTime(`Three 6502s that never rest: ${Object.keys(sounds).join(', ')}`, SECONDS, 30, () => {
      for (const playRound of players) playRound();
    });
  }

  const video = videoBoard.create(videoBuilder.build(EMPTY_SETUP), RATE);
  againstRealTime('The video computer, drawing plasma', SECONDS, 90, player(video, 'plasma', 0));

  let edits = 0;
  const edited = () => ({ name: 'mine', source: `${builder.sourceOf('snare')}\n; edit ${edits++}` });
  const [milliseconds] = medianTimes([() => builder.build({ ...EMPTY_SETUP, routines: [edited()] })]);
  report(
    'Rebuilding 6502 firmware for an edited copy of the snare',
    `${figure(milliseconds)} ms`,
    `${REBUILD_TARGET_MS} ms`,
    milliseconds <= REBUILD_TARGET_MS,
  );
};
