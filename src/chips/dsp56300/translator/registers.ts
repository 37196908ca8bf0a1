// Registers as a move meets them. A word is a signed 24-bit value in an i64.
import { CELL, cellOf, FLAGS } from '../layout.ts';
import { WORD_MASK } from '../table/operand.ts';
import { type Frame, HELD, MODES } from './frame.ts';
import { LC, moveStack, SSH, SSL, TOP } from './stack.ts';
import { getLocal, I64, i32, i64, load, narrow, select, setLocal, store, type Term, widen } from './wasm.ts';

/** Where each part starts in an accumulator's 64 bits. */
const PART_PLACES: Readonly<Record<string, number>> = { 0: 8, 1: 32, 2: 56 };

export const toWord = (bits: Term): Term => widen(i32.shr(i32.shl(bits, 8), 8));
export const toUnsigned = (word: Term): Term => i32.and(narrow(word), WORD_MASK);

/** The signed word whose lowest bit is at that place. */
export const wordAt = (value: Term, place: number): Term => i64.shr(i64.shl(value, 40 - place), 40);

export function withWordAt(value: Term, place: number, word: Term): Term {
  const kept = BigInt.asIntN(64, ~(0xffffffn << BigInt(place)));
  return i64.or(i64.and(value, kept), i64.shl(i64.and(word, WORD_MASK), place));
}

/** 1 if the bit at that place differs from the one below it. */
export function changesAt(value: Term, place: Term): Term {
  return i32.and(narrow(i64.shr(i64.xor(value, i64.shl(value, 1)), place)), 1);
}

/** A whole accumulator, scaled and limited to a signed value of 24 or 48 bits. */
export function limited(frame: Frame, name: string, bits: 24 | 48): Term {
  const value = frame.accumulator(name);
  const half = 2 ** (bits - 1);
  frame.setFlag('S', () => i32.or(frame.flag('S'), changesAt(value, frame.scaled(54))));
  const local = frame.scratchLocal(I64, i64.shr(value, frame.scaled(56 - bits)));
  const scaled = getLocal(local);
  const isTooLarge = i64.ne(scaled, i64.shr(i64.shl(scaled, 64 - bits), 64 - bits));
  frame.when(bits === 24 ? i64.geU(i64.add(scaled, half), 2 * half) : isTooLarge, () => {
    frame.emit(setLocal(local, i64.xor(i64.shr(scaled, 63), half - 1)));
    frame.setFlag('L', () => i32.of(1));
  });
  return scaled;
}

/** SR, with those of its flags that are asked for. */
export function statusRegister(frame: Frame, flags: number): Term {
  return FLAGS.reduce(
    (sr, flag, bit) => ((flags >> bit) & 1 ? i32.or(sr, i32.shl(frame.flag(flag), bit)) : sr),
    load(MODES),
  );
}

export function setStatusRegister(frame: Frame, bits: Term): void {
  const sr = frame.hold32(bits);
  frame.emit(store(MODES, i32.and(sr, 0xffff00)));
  for (const [bit, flag] of FLAGS.entries()) frame.setFlag(flag, () => i32.and(i32.shrU(sr, bit), 1));
}

/** The result holds only until the register is next written. */
export function readRegister(frame: Frame, name: string): Term {
  if (name === 'a' || name === 'b') return limited(frame, name, 24);
  if (/^[ab]2/.test(name)) return i64.shr(frame.accumulator(name), 56);
  if (/^[ab]/.test(name)) return wordAt(frame.accumulator(name), PART_PLACES[name[1]]);
  if (/^[xy]/.test(name)) return frame.get(cellOf(name), HELD.data);
  if (/^[rn]/.test(name)) return widen(i32.shr(i32.shl(frame.get(cellOf(name), HELD.pointer), 6), 8));
  if (name === 'lc') return toWord(frame.get(LC, HELD.plain));
  if (name === 'sr') return toWord(statusRegister(frame, 0xff));
  if (name !== 'ssh') return toWord(name === 'ssl' ? SSL : load(cellOf(name)));
  const word = frame.hold64(toWord(SSH));
  moveStack(frame, -1);
  return word;
}

export function writeRegister(frame: Frame, name: string, word: Term): void {
  if (name === 'a' || name === 'b') frame.setAccumulator(name, i64.shl(word, 32));
  else if (/^[ab]/.test(name))
    frame.setAccumulator(name, withWordAt(frame.accumulator(name), PART_PLACES[name[1]], word));
  else if (/^[xy]/.test(name)) frame.set(cellOf(name), HELD.data, word);
  else if (/^[rn]/.test(name)) frame.set(cellOf(name), HELD.pointer, i32.shl(narrow(word), 2));
  else if (name === 'lc') frame.set(LC, HELD.plain, toUnsigned(word));
  else writeControl(frame, name, toUnsigned(word));
}

function writeControl(frame: Frame, name: string, bits: Term): void {
  frame.hasStored = true;
  if (name === 'ssh') moveStack(frame, 1);
  if (name === 'sr') setStatusRegister(frame, bits);
  else if (name.startsWith('ss'))
    frame.emit(store(name === 'ssh' ? CELL.stackHigh : CELL.stackLow, bits, TOP));
  else if (name[0] === 'm') writeModifier(frame, Number(name[1]), frame.hold32(bits));
  else frame.emit(store(cellOf(name), bits));
}

/** As `bufferMask` and `bufferSize` do. */
function writeModifier(frame: Frame, n: number, modifier: Term): void {
  if ((frame.target.linearPointers >> n) & 1) return;
  const lowBits = i32.sub(i32.shl(1, i32.sub(32, i32.clz(i32.and(modifier, 0x7fff)))), 1);
  const mask = frame.hold32(select(i32.ltU(i32.sub(modifier, 1), 0xffff), lowBits, i32.of(WORD_MASK)));
  const size = i32.add(select(i32.ltU(modifier, 0x8000), modifier, mask), i32.ne(modifier, 0));
  frame.emit(store(cellOf(`m${n}`), modifier));
  frame.set(CELL.bufferMasks + n, HELD.extent, i32.shl(mask, 2));
  frame.set(CELL.bufferSizes + n, HELD.extent, i32.shl(size, 2));
}
