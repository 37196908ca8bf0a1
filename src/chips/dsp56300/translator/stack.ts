// The system stack and the loop registers stay in memory, where the dispatcher also works on them.
import { CELL, cellOf, LOOP_BITS, URGENT } from '../layout.ts';
import { MODES } from './frame.ts';
import { i32, load, store, type Term } from './wasm.ts';
import type { Writer } from './writer.ts';

export const [SP, LA, LC] = ['sp', 'la', 'lc'].map(cellOf);

/** The top entry, in bytes from the first. */
export const TOP: Term = i32.shl(i32.and(load(SP), 15), 2);
export const SSH: Term = load(CELL.stackHigh, TOP);
export const SSL: Term = load(CELL.stackLow, TOP);

export function moveStack(writer: Writer, step: 1 | -1): void {
  const before = writer.hold32(load(SP));
  const after = writer.hold32(i32.and(i32.add(before, step), 0x3f));
  writer.emit(store(SP, after));
  writer.when(i32.and(i32.and(after, i32.xor(before, -1)), 0x10), () => {
    writer.emit([store(CELL.hasStackError, i32.of(1)), store(CELL.request, i32.of(URGENT))]);
  });
}

export function push(writer: Writer, high: Term, low: Term): void {
  moveStack(writer, 1);
  const top = writer.hold32(TOP);
  writer.emit([store(CELL.stackHigh, high, top), store(CELL.stackLow, low, top)]);
}

export function setLoopBits(writer: Writer, bits: Term): void {
  writer.emit(store(MODES, i32.or(i32.and(load(MODES), ~LOOP_BITS), bits)));
}

/** Gives the outer loop's count, for the caller to put in LC. */
export function endLoop(writer: Writer): Term {
  setLoopBits(writer, i32.and(SSL, LOOP_BITS));
  moveStack(writer, -1);
  writer.emit(store(LA, SSH));
  const count = writer.hold32(SSL);
  moveStack(writer, -1);
  return count;
}
