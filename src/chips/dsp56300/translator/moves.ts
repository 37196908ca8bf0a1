import { ADDRESS_MASK, CELL, URGENT } from '../layout.ts';
import { cellOfPort, isActiveOnRead, PORT } from '../ports/registers.ts';
import { CLEARED_BY_TRANSMIT } from '../ports/serial.ts';
import type { Move } from '../table/decode.ts';
import { isAbsolute, type Operand, PAIRS, SPACE_NAMES, type SpaceName, signed } from '../table/operand.ts';
import { inWords, resolve } from './addressing.ts';
import type { Frame } from './frame.ts';
import { limited, readRegister, wordAt, writeRegister } from './registers.ts';
import { isPort } from './steps.ts';
import type { Reach } from './walks.ts';
import {
  call,
  IMPORT,
  i32,
  i64,
  load,
  loadWide,
  narrow,
  select,
  store,
  storeNarrow,
  type Term,
  widen,
} from './wasm.ts';

/** Somewhere that words can be read and written, with its address already worked out. */
export interface Place {
  read(): Term;
  write(word: Term): void;
}

function callWrite(frame: Frame, space: SpaceName, address: Term, word: Term): void {
  frame.emit(call(IMPORT.write, i32.of(SPACE_NAMES.indexOf(space)), address, narrow(word), frame.budget));
}

/** As `SerialPort` would, but with no call: it happens twice a frame. */
function transmit(frame: Frame, word: Term): void {
  const status = cellOfPort(PORT.SSISR0);
  frame.emit([
    storeNarrow(cellOfPort(PORT.TX00), word),
    store(status, i32.and(load(status), ~CLEARED_BY_TRANSMIT)),
    store(
      CELL.request,
      select(i32.eq(load(CELL.request), URGENT), i32.of(URGENT), load(CELL.requestAfterTransmit)),
    ),
  ]);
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
      if (address === PORT.TX00) transmit(frame, word);
      else callWrite(frame, 'x', i32.of(address), word);
    },
  };
}

/** Rn is updated here. */
function reach(frame: Frame, operand: Operand): Reach {
  if (isAbsolute(operand)) return { base: i32.of(4 * (operand.value & ADDRESS_MASK)), offset: 0 };
  const walked = frame.walks.find(({ pointer }) => pointer === operand.pointer)?.reach(frame, operand);
  return walked ?? { base: i32.and(resolve(frame, operand), 4 * ADDRESS_MASK), offset: 0 };
}

function inMemory(frame: Frame, operand: Operand, space: SpaceName, { base: bytes, offset }: Reach): Place {
  const { isBare, watch } = frame.target;
  if (!isBare && space === 'x' && isPort(operand)) return port(frame, operand.value);
  const cell = CELL[space] + offset / 4;
  return {
    read: () => loadWide(cell, bytes),
    write(word): void {
      frame.hasStored = true;
      const byBus = (): void => callWrite(frame, space, inWords(bytes), word);
      const directly = (): void => frame.emit(storeNarrow(cell, word, bytes));
      if (space === 'p') byBus();
      else if (watch?.space !== space) directly();
      else frame.when(i32.eq(bytes, 4 * (watch.address & ADDRESS_MASK)), byBus, directly);
    },
  };
}

/** A register or a word of memory. Rn is updated here, once. */
export function placeOf(frame: Frame, operand: Operand): Place {
  const { kind, name, space } = operand;
  if (kind === 'address') return inMemory(frame, operand, space as SpaceName, reach(frame, operand));
  return { read: () => readRegister(frame, name), write: (word) => writeRegister(frame, name, word) };
}

export function read(frame: Frame, operand: Operand): Term {
  return operand.kind === 'immediate'
    ? i64.of(signed(operand.word))
    : frame.hold64(placeOf(frame, operand).read());
}

/** The two halves of an L move's memory. */
function pairOf(frame: Frame, operand: Operand): Place[] {
  const address = reach(frame, operand);
  return [inMemory(frame, operand, 'x', address), inMemory(frame, operand, 'y', address)];
}

/** The first half of a move. Every source of an instruction is read before any destination is written. */
export function pickUp(frame: Frame, [source, destination]: Move): Term[] {
  if (!destination) {
    reach(frame, source);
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
