import { format } from '../../../src/chips/dsp56300/disassembler.ts';
import { decode } from '../../../src/chips/dsp56300/table/decode.ts';
import { CONDITIONS } from '../../../src/chips/dsp56300/table/operand.ts';
import { SINGLE_FORMS } from '../../../src/chips/dsp56300/table/single.ts';
import { isPlain, sourcesOf } from '../../../src/chips/dsp56300/translator/steps.ts';
import { Dice } from '../../support/dice.ts';

const EDGES = [0, 1, 2, 0x7fffff, 0x800000, 0x800001, 0xffffff, 0xfffffe, 0x400000, 0xc00000, 0x3fffff];
const MODIFIERS = [0xffffff, 0, 1, 4, 7, 99, 0x7fff, 0x8000, 0x800f, 0xffff];
// The conditional forms are sixteen of a kind, and would crowd out the rest.
const FORMS = SINGLE_FORMS.filter(
  ({ condition, mnemonic }) => (condition ?? 0) % 5 === 0 && mnemonic !== 'dmacss',
);
const BY_MNEMONIC = [...new Set(FORMS.map(({ mnemonic }) => mnemonic))].map((mnemonic) =>
  FORMS.filter((form) => form.mnemonic === mnemonic),
);

export class DspDice extends Dice {
  /** Often one at which arithmetic goes wrong. */
  word() {
    return [this.pick(EDGES), this.below(64), this.below(2 ** 24)][Math.min(this.below(4), 2)];
  }

  modifier() {
    return this.pick(MODIFIERS);
  }

  /** Any instruction at all, as its words. */
  instruction(address = 0) {
    for (;;) {
      const { fixedBits, fixedMask } = this.pick(this.pick(BY_MNEMONIC));
      const bits = this.below(2 ** 24);
      const word = [
        fixedBits | (bits & ~fixedMask),
        bits,
        0x200000 | (bits & 0x7f),
        0x202000 | (bits & 0x1fff),
      ][Math.max(0, this.below(6) - 2)];
      const next = this.word();
      const instruction = decode(word, next, address);
      if (instruction) return { instruction, words: [word, next].slice(0, instruction.length) };
    }
  }
}

/** How much of the chip a program uses, which decides what the translator can leave out. */
export interface Habits {
  readonly readsStickyFlags: boolean;
  readonly changesModes: boolean;
}

/** A source with loops, branches and calls around random instructions. It ends at a DEBUG. */
export function randomSource(dice: DspDice, { readsStickyFlags, changesModes }: Habits) {
  let labels = 0;
  const conditions = CONDITIONS.filter(
    (name) => readsStickyFlags || name[0] !== 'l' || name === 'lt' || name === 'le',
  );

  function plain(maxLength = 2): string {
    const { instruction, words } = dice.instruction();
    const readsSticky =
      sourcesOf(instruction).some(({ name }) => name === 'sr' || name === 'ssl') ||
      (instruction.condition ?? 0) % 8 === 6;
    const setsModifier = /[ ,]m\d/.test(format(instruction));
    const fits = isPlain(instruction) && words.length <= maxLength;
    if (!fits || (readsSticky && !readsStickyFlags) || (setsModifier && !changesModes))
      return plain(maxLength);
    return ` dc ${words} ; ${format(instruction)}`;
  }

  function piece(depth: number, calls: boolean): string[] {
    const label = `_l${labels++}`;
    const inner = () => block(depth + 1, calls);
    const count = () => ` move #>${dice.below(5)},n0`;
    const choices = [
      () => [` do #${1 + dice.below(9)},${label}`, ...inner(), plain(), label, ' nop'],
      () => [count(), ` dor n0,${label}`, ...inner(), ` brk${dice.pick(conditions)}`, plain(), label, ' nop'],
      () => [` ${dice.pick(['j', 'b'])}${dice.pick(conditions)} ${label}`, ...inner(), label],
      () => [
        ` j${dice.pick(conditions)} ${label}`,
        ...inner(),
        ` bra ${label}e`,
        label,
        ...inner(),
        `${label}e`,
      ],
      () => [
        ` ${dice.pick(['jset', 'brclr'])} #${dice.below(24)},${dice.pick(['x0', 'a', 'y:(r1)+'])},${label}`,
        ...inner(),
        label,
      ],
      () => [` rep #${1 + dice.below(24)}`, plain(1)],
      () => [` ${dice.pick(['andi', 'ori'])} #${dice.below(256)},ccr`],
      () =>
        calls ? [` ${dice.pick(['jsr', 'bsr', `js${dice.pick(conditions)}`])} sub${dice.below(2)}`] : [],
      () => (calls ? [` move #sub${dice.below(2)},r2`, ' jsr (r2)'] : []),
      () => (changesModes ? [` bchg #${dice.pick([10, 11, 21])},sr`] : []),
      () => (changesModes ? [` move #>${dice.modifier()},m${dice.below(8)}`] : []),
    ];
    return depth < 3 && dice.below(3) === 0 ? dice.pick(choices)() : [plain()];
  }

  function block(depth: number, calls: boolean): string[] {
    return Array.from({ length: depth === 0 ? 40 : 1 + dice.below(5) }, () => piece(depth, calls)).flat();
  }

  return [
    ...block(0, true),
    ' debug',
    'sub0',
    ...block(1, false),
    ' rts',
    'sub1',
    ...block(1, false),
    ' rti',
  ].join('\n');
}
