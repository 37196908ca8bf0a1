import { bufferMask, cellOf } from '../layout.ts';
import type { State } from '../state.ts';
import { type Operand, signed, WORD_MASK } from '../table/operand.ts';

const [R0, N0, M0] = ['r0', 'n0', 'm0'].map(cellOf);

function reverse(word: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 24; bit++) reversed |= ((word >> bit) & 1) << (23 - bit);
  return reversed;
}

/** An address plus or minus a signed offset, in the arithmetic that a value of Mn selects. */
function offsetAddress(address: number, offset: number, sign: 1 | -1, modifier: number): number {
  if (modifier === 0) return reverse(reverse(address) + sign * reverse(offset));
  const step = sign * offset;
  const mask = bufferMask(modifier);
  if (modifier >= 0x8000) return (address & ~mask) | ((address + step) & mask);
  if ((step & mask) === 0) return (address + step) & WORD_MASK;
  const place = (address & mask) + step;
  const correction = place < 0 ? modifier + 1 : place > modifier ? -modifier - 1 : 0;
  return (address + step + correction) & WORD_MASK;
}

/** Rn with the offset that the mode gives it. */
export function stepped({ cells }: State, { mode, pointer, value }: Operand): number {
  const address = cells[R0 + pointer];
  if (mode === '(r)') return address;
  const isByN = mode === '(r)+n' || mode === '(r)-n' || mode === '(r+n)';
  const isBackward = mode === '(r)-' || mode === '(r)-n' || mode === '-(r)';
  const offset = mode === '(r+d)' ? value : isByN ? signed(cells[N0 + pointer]) : 1;
  return offsetAddress(address, offset, isBackward ? -1 : 1, cells[M0 + pointer]);
}

/** The address that an operand names. Its Rn is updated. */
export function resolve(state: State, operand: Operand): number {
  const { mode, pointer, value } = operand;
  if (mode === 'absolute') return value;
  const next = stepped(state, operand);
  if (mode === '(r+n)' || mode === '(r+d)') return next;
  const address = mode === '-(r)' ? next : state.cells[R0 + pointer];
  state.cells[R0 + pointer] = next;
  return address;
}
