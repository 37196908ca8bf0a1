import type { Dice } from '../../support/dice.ts';

// Valid patterns that keep clear of the places where Busker departs from Strudel on purpose.

const WORDS = ['a', 'b', 'c', 'd', '0', '1', '-2', '.5', '~', '-'];
const NUMBERS = ['0', '1', '2', '7', '-3', '0.5', '~'];
const RATES = ['2', '3', '4', '1', '0.5', '1.5'];
const SHIFTS = ['0', '0.125', '0.25', '0.5', '0.1', '1.5', '-0.25'];

/** One of the values, or a small pattern of them. */
function argument(dice: Dice, values: readonly string[]): string {
  const value = () => dice.pick(values);
  if (!dice.oneIn(3)) return value();
  return dice.either(
    () => `<${value()} ${value()}>`,
    () => `<${value()} ${value()} ${value()}>`,
    () => `[${value()} ${value()}]`,
    () => `[${value()} ~ ${value()}]`,
    () => `[${value()},${value()}]`,
    () => `<${value()}@2 [${value()} ${value()}]>`,
    () => `<${value()}!2 ${value()}>`,
  );
}

function euclidArguments(dice: Dice): string[] {
  return [
    argument(dice, ['3', '5', '2', '0', '-3', '1']),
    argument(dice, ['8', '5', '7', '12']),
    argument(dice, ['0', '1', '2', '-1', '4']),
  ];
}

export function randomMini(dice: Dice, depth = 2, words = WORDS, gaps = [' . ', ', ', ', ']): string {
  const inner = (innerGaps?: string[]) => randomMini(dice, depth - 1, words, innerGaps);
  // Strudel has no "." directly inside <> or {}.
  const layers = () => inner([', ']);
  const ends = () => argument(dice, ['0', '1', '3', '-1']);
  const term = () =>
    depth === 0 || !dice.oneIn(3)
      ? dice.pick(words)
      : dice.either(
          () => `[${inner()}]`,
          () => `<${layers()}>`,
          () => `{${layers()}}`,
          () => `{${layers()}}%${argument(dice, RATES)}`,
          () => `[${ends()} .. ${ends()}]`,
        );
  const operator = () =>
    dice.either(
      () => `*${argument(dice, RATES)}`,
      () => `/${argument(dice, RATES)}`,
      () => `(${euclidArguments(dice).slice(0, 2 + dice.below(2))})`,
      () => (words === WORDS ? `:${argument(dice, ['1', '2', 'e'])}` : ''),
    );
  const length = () =>
    dice.oneIn(4) ? dice.pick(['@2', '@3', '@0.5', '@', ' _', ' _ _', '!', ' ! !', '!3']) : '';
  const step = () => term() + (dice.oneIn(3) ? dice.several(1, 2, operator).join('') : '') + length();
  const steps = () => dice.several(1, 3, step).join(' ');
  if (!dice.oneIn(4)) return steps();
  return dice.several(2, 3, steps).join(dice.pick(gaps));
}

function quoted(text: string): string {
  return Number.isNaN(Number(text)) ? `"${text}"` : text;
}

function randomCall(dice: Dice, depth: number): string {
  const number = (values: readonly string[]) => quoted(argument(dice, values));
  const count = () => number(['2', '3', '4', '1']);
  const gate = () => `"${randomMini(dice, 1, ['1', '1', '0', 'x', '~'])}"`;
  const transform = () =>
    dice.either(
      () => dice.pick(['rev', 'fast(2)', 'add(7)', 'ply(2)', 'late(0.25)', 'slow(2)']),
      () => `x => x.${dice.several(1, 2, () => randomCall(dice, depth - 1)).join('.')}`,
    );
  const plain = [
    () => `${dice.pick(['fast', 'slow', 'ply', 'segment'])}(${number(RATES)})`,
    () => `${dice.pick(['early', 'late'])}(${number(SHIFTS)})`,
    () => `${dice.pick(['add', 'sub', 'mul'])}("${randomMini(dice, 1, NUMBERS)}")`,
    () => `${dice.pick(['add', 'mul'])}(${dice.pick(['sine', 'tri', '2'])})`,
    () => `${dice.pick(['struct', 'mask'])}(${gate()})`,
    () =>
      `${dice.pick(['zoom', 'compress'])}(${number(['0', '0.25', '0.1'])}, ${number(['0.5', '0.75', '1'])})`,
    () => `euclid(${euclidArguments(dice).slice(0, 2).map(quoted)})`,
    () => `euclidRot(${euclidArguments(dice).map(quoted)})`,
    () => dice.pick(['rev()', 'palindrome()']),
    () => `iter(${count()})`,
    () => `linger(${number(['0.25', '0.5', '0.75', '1'])})`,
    () => `swingBy(${number(['0.25', '0.5', '0'])}, ${count()})`,
    () => `range(${number(['0', '2', '-1'])}, ${number(['4', '8', '1'])})`,
  ];
  const higher = [
    () =>
      `${dice.pick(['every', 'firstOf', 'lastOf', 'chunk', 'inside', 'outside'])}(${count()}, ${transform()})`,
    () => `when(${gate()}, ${transform()})`,
    () => `off(${number(SHIFTS)}, ${transform()})`,
    () => `superimpose(${transform()})`,
  ];
  return dice.either(...(depth > 0 && dice.oneIn(3) ? higher : plain));
}

export function randomExpression(dice: Dice, depth = 1): string {
  const member = () => randomExpression(dice, depth - 1);
  const signal = () => dice.pick(['sine', 'saw', 'tri', 'square']);
  const source =
    depth === 0 || !dice.oneIn(3)
      ? `"${randomMini(dice, 1, NUMBERS)}"`
      : dice.either(
          () => `${dice.pick(['cat', 'seq', 'stack'])}(${dice.several(1, 3, member).join(', ')})`,
          () => `arrange(${dice.several(1, 3, () => `[${1 + dice.below(3)}, ${member()}]`).join(', ')})`,
          () => `run(${quoted(argument(dice, ['2', '3', '4']))})`,
          () => `${signal()}.segment(${quoted(argument(dice, RATES))})`,
          () => `${signal()}.${randomCall(dice, 1)}.segment(4)`,
        );
  return [source, ...dice.several(depth, 1 + 2 * depth, () => randomCall(dice, depth))].join('.');
}
