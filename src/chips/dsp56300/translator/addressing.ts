// Addresses and offsets here count bytes, four to a word, as the locals of Rn and Nn do.
import { CELL, cellOf } from '../layout.ts';
import { type Operand, WORD_MASK } from '../table/operand.ts';
import { type Frame, HELD } from './frame.ts';
import { getLocal, I32, i32, load, select, setLocal, type Term } from './wasm.ts';

const [R0, N0, M0] = ['r0', 'n0', 'm0'].map(cellOf);
const ADDRESS_BITS = 4 * WORD_MASK;

/** Adds or subtracts with each carry going to the bit below. The carries are found as in a Kogge-Stone adder. */
function reverseCarry(frame: Frame, address: Term, offset: Term, isBackward: boolean): Term {
  const bits = frame.hold32(i32.and(offset, ADDRESS_BITS));
  const from = isBackward ? i32.xor(address, -1) : address;
  let carries = frame.hold32(i32.and(from, bits));
  let passes = frame.hold32(i32.xor(from, bits));
  for (let span = 1; span < 24; span *= 2) {
    carries = frame.hold32(i32.or(carries, i32.and(passes, i32.shrU(carries, span))));
    passes = frame.hold32(i32.and(passes, i32.shrU(passes, span)));
  }
  return i32.xor(i32.xor(address, bits), i32.and(i32.shrU(carries, 1), ADDRESS_BITS));
}

/** Rn with the offset that the mode gives it. */
export function stepped(frame: Frame, { mode, pointer, value }: Operand): Term {
  const address = frame.get(R0 + pointer, HELD.pointer);
  const isBackward = mode.includes('-');
  const isByN = mode.includes('n');
  const offset = isByN ? frame.get(N0 + pointer, HELD.pointer) : i32.of(mode === '(r+d)' ? 4 * value : 4);
  const advance = isBackward ? i32.sub : i32.add;
  if ((frame.target.linearPointers >> pointer) & 1) return advance(address, offset);

  // In every arithmetic but reverse carry, a step that stays inside its buffer is a plain sum.
  const mask = frame.get(CELL.bufferMasks + pointer, HELD.extent);
  const size = frame.get(CELL.bufferSizes + pointer, HELD.extent);
  const place = frame.hold32(
    advance(i32.and(address, mask), isByN ? i32.shr(i32.shl(offset, 6), 6) : offset),
  );
  const local = frame.scratchLocal(I32, advance(address, offset));
  const sum = getLocal(local);
  frame.when(i32.geU(place, size), () => {
    const wrapped = select(i32.lt(place, 0), i32.add(sum, size), i32.sub(sum, size));
    if (!isByN && mode !== '(r+d)') {
      frame.emit(setLocal(local, select(size, wrapped, i32.xor(address, 4))));
      return;
    }
    const modulo = select(i32.and(offset, mask), wrapped, sum);
    const lowBitsOnly = i32.xor(address, i32.and(i32.xor(address, sum), mask));
    frame.when(
      size,
      () => frame.emit(setLocal(local, select(i32.ltU(load(M0 + pointer), 0x8000), modulo, lowBitsOnly))),
      () => frame.emit(setLocal(local, reverseCarry(frame, address, offset, isBackward))),
    );
  });
  return sum;
}

/** The address that an operand names. Its Rn is updated. */
export function resolve(frame: Frame, operand: Operand): Term {
  const { mode, pointer, value } = operand;
  if (mode === 'absolute') return i32.of(4 * value);
  if (mode === '(r+n)' || mode === '(r+d)') return frame.hold32(stepped(frame, operand));
  const before = frame.hold32(frame.get(R0 + pointer, HELD.pointer));
  if (mode !== '(r)') frame.set(R0 + pointer, HELD.pointer, stepped(frame, operand));
  return mode === '-(r)' ? frame.get(R0 + pointer, HELD.pointer) : before;
}

/** The 24-bit number of the word at an address. */
export function inWords(address: Term): Term {
  return i32.and(i32.shrU(address, 2), WORD_MASK);
}
