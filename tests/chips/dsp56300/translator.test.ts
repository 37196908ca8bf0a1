import { expect, test } from 'vitest';
import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { CELL, MEMORY_WORDS } from '../../../src/chips/dsp56300/layout.ts';
import { untranslated } from '../../../src/chips/dsp56300/program.ts';
import { REGISTER_CODES, signed } from '../../../src/chips/dsp56300/table/operand.ts';
import { translateWith } from '../../../src/chips/dsp56300/translator/translate.ts';
import { DspDice, randomSource } from './random-programs.ts';

const SEEDS = Number(process.env.DSP_SEEDS ?? 30);
const REGISTERS = REGISTER_CODES.filter((name) => !['-', 'a', 'b', 'sr', 'ssl'].includes(name));
const noise = new DspDice(0);
const MEMORY = Int32Array.from({ length: 2 * MEMORY_WORDS }, () => signed(noise.word()));
const [fast, plain] = [0, 1].map(() => new Dsp56300(untranslated(), { isBare: true }));

function start(dice, image, options) {
  fast.load(translateWith([image], { isBare: true, ...options }));
  plain.load(untranslated(image));
  const words = REGISTERS.filter((name) => /^[abxyrn]/.test(name)).map((name) => [name, dice.word()]);
  words.push(['sr', dice.below(256)]);
  for (const dsp of [fast, plain]) {
    dsp.x.set(MEMORY.subarray(0, MEMORY_WORDS));
    dsp.y.set(MEMORY.subarray(MEMORY_WORDS));
    for (const [name, word] of words) dsp.setRegister(name, word);
    dsp.cycles = 0;
    dsp.interpreted = 0;
  }
}

function snapshot(dsp, srMask) {
  const registers = Object.fromEntries(REGISTERS.map((name) => [name, dsp.register(name)]));
  return { ...registers, sr: dsp.register('sr') & srMask, pc: dsp.pc, cycles: dsp.cycles, halt: dsp.halt };
}

/** Runs both in slices of any length. The interpreter can stop wherever translated code has. */
function runBoth(dice, limit, srMask, note) {
  while (!fast.halt && fast.cycles < limit) {
    fast.run(fast.cycles + 1 + dice.below(400));
    plain.run(fast.cycles);
    expect(snapshot(fast, srMask), note).toEqual(snapshot(plain, srMask));
  }
  const [ours, theirs] = [fast, plain].map(({ state }) =>
    Buffer.from(state.memory.buffer, 4 * CELL.x, 4 * (CELL.marks - CELL.x)),
  );
  expect(ours.equals(theirs), note).toBe(true);
}

test.each([
  { readsStickyFlags: false, changesModes: false, isObserved: false },
  { readsStickyFlags: false, changesModes: true, isObserved: false },
  { readsStickyFlags: true, changesModes: true, isObserved: false },
  { readsStickyFlags: true, changesModes: true, isObserved: true },
])('random programs run translated as they do interpreted: %o', { timeout: 0 }, (habits) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const dice = new DspDice(seed);
    const source = randomSource(dice, habits);
    start(dice, assemble(source), { isObserved: habits.isObserved });
    runBoth(dice, 1e6, 0xffff00, `seed ${seed}`);
    expect(fast.halt, `seed ${seed}`).toMatch(/^DEBUG/);
    expect(fast.interpreted, `seed ${seed}`).toBe(1);
    if (habits.isObserved) expect(fast.register('sr'), `seed ${seed}`).toBe(plain.register('sr'));
  }
});

test('so do straight loops whose pointers run up to the ends of memory and of their buffers', {
  timeout: 0,
}, () => {
  const MODES = ['(r@)', '(r@)+', '(r@)-', '-(r@)', '(r@)+n@', '(r@)-n@', '(r@+n@)', '(r@+3)', '(r@-2)'];
  for (let seed = 0; seed < 2 * SEEDS; seed++) {
    const dice = new DspDice(seed);
    const setUp = (n) => [
      ` move #>${(dice.pick([0, 0x80, 0x10000, 0x1000000]) - 1 - dice.below(30) * dice.pick([1, 1, -1])) & 0xffffff},r${n}`,
      ` move #>${dice.below(9) - 4},n${n}`,
      ` move #>${seed % 2 ? dice.pick([-1, 0, 15, 99, 127, 0x803f]) : -1},m${n}`,
    ];
    const access = () => {
      const place = `${dice.pick(['x', 'y'])}:${dice.pick(MODES).replaceAll('@', String(dice.below(2)))}`;
      return dice.below(2) ? ` move ${place},x0\n add x0,a` : ` move a1,${place}`;
    };
    const loop = (_, index) => {
      const body = Array.from({ length: 1 + dice.below(4) }, access);
      return [
        ...setUp(0),
        ...setUp(1),
        ` do #${1 + dice.below(30)},_e${index}`,
        ...body,
        `_e${index} move r0,x:${index}`,
        ` move r1,y:${index}`,
      ];
    };
    start(dice, assemble([...Array.from({ length: 8 }, loop).flat(), ' debug'].join('\n')), {});
    runBoth(dice, 1e6, 0xffff00, `seed ${seed}`);
  }
});

test('so does any one instruction, with every flag, in every mode', { timeout: 0 }, () => {
  for (let seed = 0; seed < SEEDS / 2; seed++) {
    const dice = new DspDice(seed);
    // Each stands alone, with a gap after it.
    const segments = Array.from({ length: 100 }, (_, index) => ({
      space: 'p',
      start: 4 * index,
      words: Uint32Array.from(dice.instruction(4 * index).words),
    }));
    const outset = { sr: 0xffffff, la: 0, modifiers: Array(8).fill(0) };
    start(dice, { segments }, { isObserved: true, outset });
    for (const { start: address, words } of segments) {
      const values = REGISTERS.map((name) => [name, name[0] === 'm' ? dice.modifier() : dice.word()]);
      values.push(
        ['sp', 2 + dice.below(10)],
        ['ssh', dice.word()],
        ['ssl', dice.word()],
        ['sr', dice.below(2 ** 24) & 0x200cff],
      );
      const [actual, expected] = [fast, plain].map((dsp) => {
        dsp.reset();
        for (const [name, word] of values) dsp.setRegister(name, word);
        dsp.pc = address;
        dsp.run(dsp.cycles + 1);
        return { ...snapshot(dsp, 0xffffff), ssl: dsp.register('ssl') };
      });
      if (JSON.stringify(actual) !== JSON.stringify(expected))
        expect(actual, `$${words[0].toString(16)}`).toEqual(expected);
    }
    runBoth(dice, 0, 0, `seed ${seed}`);
  }
});

test('so does code that jumps anywhere, abuses the stack and rewrites itself', { timeout: 0 }, () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const dice = new DspDice(seed);
    const words = [...assemble(' movem x0,p:40').segments[0].words];
    while (words.length < 64) {
      const { instruction, words: own } = dice.instruction(words.length);
      const goesSomewhere = ['jump', 'call', 'do'].includes(instruction.operation);
      if (goesSomewhere && own.length === 2) words.push(own[0], dice.below(16));
      else if (!goesSomewhere || dice.below(8) === 0) words.push(...own);
    }
    start(dice, { segments: [{ space: 'p', start: 0, words: Uint32Array.from(words) }] }, {});
    runBoth(dice, 1500, 0xffffff, `seed ${seed}`);
  }
});
