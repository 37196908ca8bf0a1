import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { untranslated } from '../../../src/chips/dsp56300/program.ts';
import { board } from '../../../src/machines/chameleon/board.ts';
import { builder } from '../../../src/machines/chameleon/builder.ts';
import { VOICES } from '../../../src/machines/chameleon/hardware/memory-map.ts';
import { spec } from '../../../src/machines/chameleon/spec.ts';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { againstRealTime, type Benchmark, compare, figure, medianTimes, report } from '../measure.ts';

const RATE = 48_000;
const SECONDS = 0.4;
/** The interpreter is slow, so its rounds are short. */
const COMPARED_BLOCKS = 4;
const ROUNDS = { warmUps: 4, rounds: 9 };

/** A machine that holds a chord of so many voices for good. */
function holding(program, sound, voices = VOICES) {
  const machine = board.create(program, RATE);
  const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  for (let voice = 0; voice < voices; voice++) {
    const note = { sound, variant: 0, pitch: 40 + voice, controls: { sustain: 1, trig: 0, lpdecay: 10 } };
    machine.trigger(note, { frame: 0, seconds: 3600, cps: 0.5, key: 0 });
  }
  const play = (blocks) => {
    let sum = 0;
    for (let block = 0; block < blocks; block++) {
      machine.render(left, right);
      sum += left[block % BLOCK_FRAMES];
    }
    return sum;
  };
  play(COMPARED_BLOCKS);
  return { machine, play };
}

function reportTime(work, targetMs, run) {
  const [milliseconds] = medianTimes([run], ROUNDS);
  report(work, `${figure(milliseconds)} ms`, `${targetMs} ms`, milliseconds <= targetMs);
}

function compareCores(program) {
  const [translated, interpreted] = [program, { ...program, chip: untranslated(program.chip) }].map((each) =>
    holding(each, 'bass4'),
  );
  const chip = interpreted.machine.computer.dsp;
  const before = chip.interpreted;
  if (translated.play(COMPARED_BLOCKS) !== interpreted.play(COMPARED_BLOCKS)) {
    throw new Error('The two cores do not make the same sound.');
  }
  const instructions = chip.interpreted - before;
  compare({
    work: `The DSP56300 core on ${VOICES} voices of bass4`,
    ours: { name: 'translated', run: () => translated.play(COMPARED_BLOCKS) },
    peer: { name: 'interpreted', run: () => interpreted.play(COMPARED_BLOCKS) },
    target: 5,
    describe: (milliseconds) => `${figure(instructions / milliseconds / 1000)} MIPS`,
    ...ROUNDS,
  });
}

export const benchmark: Benchmark = () => {
  const program = builder.build(EMPTY_SETUP);
  const blocks = (SECONDS * RATE) / BLOCK_FRAMES;
  // The engine optimises each loop in the background, some time after its first use.
  for (const { name } of spec.sounds) holding(program, name).play(blocks);
  for (const { name } of spec.sounds) {
    const { machine, play } = holding(program, name);
    againstRealTime(`The DSP with ${VOICES} voices of ${name}`, SECONDS, 8, () => play(blocks), ROUNDS);
    const display = String.fromCharCode(...machine.snapshot().display);
    if (machine.fault || !display.includes(`${VOICES}/`)) throw new Error(`Voices were lost: ${display}`);
  }
  const few = holding(program, 'bass4', 4);
  againstRealTime('The DSP with 4 voices of bass4', SECONDS, 25, () => few.play(blocks), ROUNDS);
  const idle = holding(program, 'bass4', 0);
  againstRealTime('The DSP at rest', SECONDS, 1000, () => idle.play(blocks), { warmUps: 100 });
  compareCores(program);

  reportTime('Starting a DSP on the audio thread', 1, () => board.create(program, RATE));
  reportTime('A snapshot of the DSP', 0.5, () => few.machine.snapshot());
  let edits = 0;
  const edited = () => ({ name: 'mine', source: `${builder.sourceOf('bass4')}\n; edit ${edits++}` });
  const builds = [program, builder.build({ ...EMPTY_SETUP, routines: [edited()] })];
  reportTime('Swapping its firmware, with a block of 4 voices', 1, () => {
    few.machine.load(builds.reverse()[0], 0);
    few.play(1);
  });
  reportTime('Rebuilding DSP firmware for an edited routine', 250, () =>
    builder.build({ ...EMPTY_SETUP, routines: [edited()] }),
  );
};
