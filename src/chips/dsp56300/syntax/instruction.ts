import type { Statement } from '../../assembly/dialect.ts';
import type { Pass } from '../../assembly/pass.ts';
import { type Excerpt, errorAt } from '../../assembly/source.ts';
import { hex } from '../../hex.ts';
import { isAbsolute, PAIRS } from '../table/operand.ts';
import { encode, type Misfit, takesMoves } from './encode.ts';
import { readGroups, type Written } from './operands.ts';

/** Searching the table is this much work, in the toolkit's measure. */
const SEARCH_COST = 200;
const ONLY_TESTS = new Set(['cmp', 'cmpm', 'tst']);

/** What an instruction needs to know of those before it. */
const createHistory = (): { loopEnds: Set<number>; repeated: number } => ({
  loopEnds: new Set(),
  repeated: -1,
});

/** Motorola's manuals write `asl #3,a` for `asl #3,a,a`, and `omr` for its low byte. */
function inFull(mnemonic: string, groups: Written[][]): Written[][] {
  const [first, second, third] = groups[0] ?? [];
  if (groups.length !== 1 || !second || third) return groups;
  if (mnemonic === 'asl' || mnemonic === 'asr') return [[first, second, second]];
  return /^(and|or)/.test(mnemonic) && second.name === 'omr' ? [[first, { ...second, name: 'com' }]] : groups;
}

function describeMisfit(mnemonic: string, { operand, value, min, max }: Misfit): string {
  if (isAbsolute(operand) && min < 0)
    return `The target is ${value} words away, and a short branch reaches ${min} to ${max}`;
  const show = (number: number): string => (number > 0xfff ? `$${hex(number, 1)}` : String(number));
  if (operand.kind === 'address' && min >= 0xffff80) {
    const low = mnemonic === 'movep' || operand.size === '<<' ? '' : '0 to 63, or ';
    return `${show(value)} is out of range here: ${low}$FFFF80 to $FFFFFF`;
  }
  return `${show(value)} is out of range here: ${show(min)} to ${show(max)}`;
}

function refusal(mnemonic: string, word: Excerpt, groups: readonly Written[][]): Error {
  if (groups.length === 0) return errorAt(word, `${word.text} needs operands`);
  const own = mnemonic === 'move' ? 0 : 1;
  if (groups.length > 1 && encode(mnemonic, groups.slice(0, 1), 0)) {
    const moves = groups.slice(own);
    const { at } = moves[0][0];
    const isParallel =
      takesMoves(mnemonic) && (own === 0 || groups[0].every(({ kind }) => kind === 'register'));
    if (!isParallel)
      return errorAt(at, `This ${word.text} takes no parallel move, and an operand cannot hold a space`);
    if (moves.length === 1) return errorAt(at, 'This is not a move that can be made in parallel');
    return errorAt(
      at,
      'These moves cannot be made together: pair x0, x1, a or b in X memory with y0, y1, a or b in Y memory, ' +
        'one through r0-r3 and the other through r4-r7',
    );
  }
  return errorAt(groups[0][0].at, `${word.text} cannot take these operands`);
}

function checkDestinations(pass: Pass, mnemonic: string, groups: readonly Written[][]): void {
  const written: string[] = [];
  for (const group of groups.slice(ONLY_TESTS.has(mnemonic) ? 1 : 0)) {
    const { kind, name, at } = group[group.length - 1];
    if (kind !== 'register') continue;
    const wholes = (PAIRS.get(name) ?? [name]).map((part) => part.replace(/^([ab])\d$/, '$1'));
    const twice = wholes.find((whole) => written.includes(whole));
    if (twice) pass.complain(at, `This instruction writes to ${twice} twice`);
    written.push(...wholes);
  }
}

function checkLoops(pass: Pass, mnemonic: string, word: Excerpt, groups: Written[][], length: number): void {
  const history = pass.state(createHistory);
  if (history.repeated === pass.here && length > 1)
    pass.complain(word, 'rep can only repeat an instruction of one word');
  if (mnemonic === 'rep') history.repeated = pass.here + 1;
  if (mnemonic !== 'do' && mnemonic !== 'dor') return;
  const { value, at } = groups[0][1];
  if (value <= pass.here + length)
    pass.warn(at, 'The label of a loop belongs after the last instruction of its body');
  else if (history.loopEnds.has(value))
    pass.warn(at, 'Two loops end here, so the outer will not repeat: put a nop between their ends');
  history.loopEnds.add(value);
}

export function instruction(mnemonic: string): Statement {
  const takesKeyword = mnemonic === 'do' || takesMoves(mnemonic);
  return (pass, cursor, word) => {
    pass.budget.spend(SEARCH_COST, word);
    const groups = inFull(mnemonic, readGroups(pass, cursor, takesKeyword));
    const encoding = encode(mnemonic, groups, pass.here);
    if (!encoding) throw refusal(mnemonic, word, groups);
    const { words, misfit } = encoding;
    if (misfit) pass.complain((misfit.operand as Written).at, describeMisfit(mnemonic, misfit));
    if (pass.section.space.name !== 'p')
      pass.complain(word, 'Instructions belong in P memory: put "org p:" before this');
    if (groups.length > 1) checkDestinations(pass, mnemonic, groups);
    checkLoops(pass, mnemonic, word, groups, words.length);
    for (const each of words) pass.emit(each);
  };
}
