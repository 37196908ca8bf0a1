import { ADDRESS_MASK, CELL } from '../layout.ts';
import { cellOfPort, isActiveOnRead } from '../ports/registers.ts';
import type { Move } from '../table/decode.ts';
import { isAbsolute, type Operand, PAIRS, SPACE_NAMES, type SpaceName, signed } from '../table/operand.ts';
import { inWords, resolve } from './addressing.ts';
import type { Frame } from './frame.ts';
import { limited, readRegister, wordAt, writeRegister } from './registers.ts';
import { isPort } from './steps.ts';
import { call, IMPORT, i32, i64, loadWide, narrow, storeNarrow, type Term, widen } from './wasm.ts';

/** Somewhere that words can be read and written, with its address already worked out. */
export interface Place {
  read(): Term;
  write(word: Term): void;
}

function callWrite(frame: Frame, space: SpaceName, address: Term, word: Term): void {
  frame.emit(call(IMPORT.write, i32.of(SPACE_NAMES.indexOf(space)), address, narrow(word), frame.budget));
}

function port(frame: Frame, address: number): Place {
  return {
    read(): Term {
      if (!isActiveOnRead(address)) return loadWide(cellOfPort(address));
      frame.hasStored = true;
      return frame.hold64(widen(call(IMPORT.read, i32.of(address), frame.budget)));
    },
    write(word): void {
      frame.hasStored = true;
      callWrite(frame, 'x', i32.of(address), word);
    },
  };
}

function inMemory(frame: Frame, operand: Operand, space: SpaceName, address: Term): Place {
  const { isBare, watch } = frame.target;
  if (!isBare && space === 'x' && isPort(operand)) return port(frame, operand.value);
  const bytes = isAbsolute(operand)
    ? i32.of(4 * (operand.value & ADDRESS_MASK))
    : i32.and(address, 4 * ADDRESS_MASK);
  return {
    read: () => loadWide(CELL[space], bytes),
    write(word): void {
      frame.hasStored = true;
      const byBus = (): void => callWrite(frame, space, inWords(bytes), word);
      const directly = (): void => frame.emit(storeNarrow(CELL[space], word, bytes));
      if (space === 'p') byBus();
      else if (watch?.space !== space) directly();
      else frame.when(i32.eq(bytes, 4 * (watch.address & ADDRESS_MASK)), byBus, directly);
    },
  };
}

/** A register or a word of memory. Rn is updated here, once. */
export function placeOf(frame: Frame, operand: Operand): Place {
  const { kind, name, space } = operand;
  if (kind === 'address') return inMemory(frame, operand, space as SpaceName, resolve(frame, operand));
  return { read: () => readRegister(frame, name), write: (word) => writeRegister(frame, name, word) };
}

export function read(frame: Frame, operand: Operand): Term {
  return operand.kind === 'immediate'
    ? i64.of(signed(operand.word))
    : frame.hold64(placeOf(frame, operand).read());
}

/** The two halves of an L move's memory. */
function pairOf(frame: Frame, operand: Operand): Place[] {
  const address = resolve(frame, operand);
  return [inMemory(frame, operand, 'x', address), inMemory(frame, operand, 'y', address)];
}

/** The first half of a move. Every source of an instruction is read before any destination is written. */
export function pickUp(frame: Frame, [source, destination]: Move): Term[] {
  if (!destination) {
    resolve(frame, source);
    return [];
  }
  if (source.space === 'l') return pairOf(frame, source).map((place) => frame.hold64(place.read()));
  if (destination.space !== 'l') return [read(frame, source)];
  const pair = PAIRS.get(source.name);
  if (pair) return pair.map((name) => frame.hold64(readRegister(frame, name)));
  const whole = limited(frame, source.name, 48);
  return [i64.shr(whole, 24), wordAt(whole, 0)];
}

export function putDown(frame: Frame, [source, destination]: Move, words: readonly Term[]): void {
  if (!destination) return;
  if (destination.space === 'l') {
    for (const [half, place] of pairOf(frame, destination).entries()) place.write(words[half]);
  } else if (source.space !== 'l') {
    placeOf(frame, destination).write(words[0]);
  } else {
    const pair = PAIRS.get(destination.name);
    if (!pair) frame.setAccumulator(destination.name, joined(words[0], words[1]));
    else for (const [half, name] of pair.entries()) writeRegister(frame, name, words[half]);
  }
}

/** Two words as one value, in line with an accumulator. */
export function joined(high: Term, low: Term): Term {
  return i64.or(i64.shl(high, 32), i64.shrU(i64.shl(low, 40), 32));
}
