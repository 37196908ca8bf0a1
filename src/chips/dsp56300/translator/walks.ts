// In a straight loop, a pointer that only steps needs no wrapping and no mask if one check at the top shows
// that it stays clear of the ends of memory and of its buffer. Its steps then fold into the accesses.
// Everything here counts bytes.
import { CELL, cellOf, MEMORY_WORDS } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { isAbsolute, type Operand } from '../table/operand.ts';
import { type Frame, HELD } from './frame.ts';
import { destinationsOf } from './steps.ts';
import { getLocal, I32, i32, i64, setLocal, type Term, widen } from './wasm.ts';

const [R0, N0] = ['r0', 'n0'].map(cellOf);
const MEMORY_BYTES = 4 * MEMORY_WORDS;
/** An offset becomes part of the address of X memory, which cannot go below 0. */
const MAX_OFFSET = 4 * CELL.x;

/** A distance from where the pointer stood at the top of a turn: some bytes, and some times Nn. */
interface Spot {
  readonly bytes: number;
  readonly strides: number;
}

const MOVED_BY: Readonly<Record<string, Spot>> = {
  '(r)+': { bytes: 4, strides: 0 },
  '(r)-': { bytes: -4, strides: 0 },
  '-(r)': { bytes: -4, strides: 0 },
  '(r)+n': { bytes: 0, strides: 1 },
  '(r)-n': { bytes: 0, strides: -1 },
  '(r+n)': { bytes: 0, strides: 1 },
};

/** An address that needs no mask. */
export interface Reach {
  readonly base: Term;
  readonly offset: number;
}

/** One pointer's way through a turn of a loop. */
export class Walk {
  readonly pointer: number;
  readonly accesses = new Map<Operand, Spot>();
  private readonly spots: Spot[] = [{ bytes: 0, strides: 0 }];
  private end = this.spots[0];
  private local = 0;

  constructor(pointer: number, operands: readonly Operand[]) {
    this.pointer = pointer;
    for (const operand of operands) {
      const { mode, value } = operand;
      const step = MOVED_BY[mode] ?? { bytes: mode === '(r+d)' ? 4 * value : 0, strides: 0 };
      const moved = { bytes: this.end.bytes + step.bytes, strides: this.end.strides + step.strides };
      const isIndexed = mode === '(r+n)' || mode === '(r+d)';
      this.accesses.set(operand, isIndexed || mode === '-(r)' ? moved : this.end);
      this.spots.push(moved);
      if (!isIndexed) this.end = moved;
    }
  }

  get isNear(): boolean {
    return this.spots.every(({ bytes }) => Math.abs(bytes) < MAX_OFFSET);
  }

  get usesStride(): boolean {
    return this.spots.some(({ strides }) => strides !== 0);
  }

  private stride(frame: Frame, times: number): Term {
    return i32.mul(i32.shr(i32.shl(frame.get(N0 + this.pointer, HELD.pointer), 6), 6), times);
  }

  private plusStrides(frame: Frame, value: Term, strides: number): Term {
    return strides === 0 ? value : i32.add(value, this.stride(frame, strides));
  }

  private perTurn(frame: Frame): Term {
    return this.plusStrides(frame, i32.of(this.end.bytes), this.end.strides);
  }

  /** 1 if that many turns stay clear. Every spot moves in a line, so the first turn and the last decide. */
  staysClear(frame: Frame, turns: Term): Term {
    const { pointer, spots } = this;
    const address = frame.get(R0 + pointer, HELD.pointer);
    const travel = frame.hold64(i64.mul(widen(this.perTurn(frame)), widen(i32.sub(turns, 1))));
    const rooms = [[i32.and(address, MEMORY_BYTES - 4), i32.of(MEMORY_BYTES)]];
    if (((frame.target.linearPointers >> pointer) & 1) === 0) {
      const mask = frame.get(CELL.bufferMasks + pointer, HELD.extent);
      rooms.push([i32.and(address, mask), frame.get(CELL.bufferSizes + pointer, HELD.extent)]);
    }
    let isClear = i32.of(1);
    for (const strides of new Set(spots.map((spot) => spot.strides))) {
      const offsets = spots.filter((spot) => spot.strides === strides).map(({ bytes }) => bytes);
      const [lowest, highest] = [Math.min(0, ...offsets), Math.max(...offsets)];
      for (const [start, size] of rooms) {
        const first = frame.hold64(widen(this.plusStrides(frame, i32.add(start, lowest), strides)));
        const limit = frame.hold64(widen(i32.sub(size, highest - lowest)));
        const fits = i32.and(i64.ltU(first, limit), i64.ltU(i64.add(first, travel), limit));
        isClear = frame.hold32(i32.and(isClear, i32.and(fits, i64.gt(limit, 0))));
      }
    }
    return isClear;
  }

  /** Rn itself goes straight to where the last turn will leave it. */
  begin(frame: Frame, turns: Term): void {
    const address = frame.get(R0 + this.pointer, HELD.pointer);
    this.local = frame.newLocal(I32);
    frame.emit(setLocal(this.local, i32.and(address, MEMORY_BYTES - 4)));
    frame.set(R0 + this.pointer, HELD.pointer, i32.add(address, i32.mul(this.perTurn(frame), turns)));
  }

  reach(frame: Frame, operand: Operand): Reach | undefined {
    const spot = this.accesses.get(operand);
    return spot && { base: this.plusStrides(frame, getLocal(this.local), spot.strides), offset: spot.bytes };
  }

  endTurn(frame: Frame): void {
    frame.emit(setLocal(this.local, i32.add(getLocal(this.local), this.perTurn(frame))));
  }
}

/** The pointers that the loop uses for nothing but the addresses of its moves. */
export function findWalks(body: readonly Instruction[]): Walk[] {
  const inMoves = body.flatMap(({ moves }) => moves.flat());
  const others = body.flatMap(({ operands }) => operands);
  const written = new Set(body.flatMap(destinationsOf).map(({ name }) => name));
  const named = new Set([...inMoves, ...others].map(({ name }) => name));
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((pointer) => {
    const isThrough = (operand: Operand): boolean =>
      operand.kind === 'address' && !isAbsolute(operand) && operand.pointer === pointer;
    const operands = inMoves.filter(isThrough);
    const walk = new Walk(pointer, operands);
    const isDisturbed =
      named.has(`r${pointer}`) ||
      written.has(`m${pointer}`) ||
      (walk.usesStride && written.has(`n${pointer}`)) ||
      others.some(isThrough);
    return operands.some(({ space }) => space !== '') && walk.isNear && !isDisturbed ? [walk] : [];
  });
}
