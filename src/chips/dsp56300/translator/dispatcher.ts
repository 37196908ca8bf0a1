import { ADDRESS_MASK, CELL, MARK, SR } from '../layout.ts';
import { WORD_MASK } from '../table/operand.ts';
import { MODES } from './frame.ts';
import { type Bytes, functionBody } from './module.ts';
import { endLoop, LA, LC, SSH } from './stack.ts';
import { callUnit, getLocal, I32, i32, load, setLocal, store, type Term } from './wasm.ts';
import { Writer } from './writer.ts';

/** Set in the address that a unit gives if it ran on to there, from what may be the end of a loop. */
export const PASSES_LOOP_END = 1 << 24;

/** Set likewise if SR or LA may now hold anything. */
export const CHANGES_CONTROL = 1 << 25;

/** A budget with which a unit returns at once. */
export const ONLY_COMPILE = -(2 ** 31);

const marksAt = (address: Term): Term => load(CELL.marks, i32.shl(i32.and(address, ADDRESS_MASK), 2));

function passLoopEnd(writer: Writer, pcLocal: number): void {
  const pc = getLocal(pcLocal);
  const isAtEnd = i32.and(i32.ne(i32.and(load(MODES), SR.looping), 0), i32.eq(i32.add(load(LA), 1), pc));
  const isLastTurn = i32.and(i32.eq(load(LC), 1), i32.eqz(i32.and(load(MODES), SR.forever)));
  writer.when(isAtEnd, () =>
    writer.when(
      isLastTurn,
      () => writer.emit(store(LC, endLoop(writer))),
      () => writer.emit([store(LC, i32.and(i32.sub(load(LC), 1), WORD_MASK)), setLocal(pcLocal, SSH)]),
    ),
  );
}

/**
 * The exported function. It runs the unit of a fast interrupt if it is given one, and then unit after unit
 * until the budget is spent, an interrupt is due, or the chip is somewhere that the translation did not foresee.
 */
export function dispatcher(clearModes: number): Bytes {
  const writer = new Writer(1);
  const interrupt = getLocal(0);
  const pcLocal = writer.newLocal(I32);
  const pc = getLocal(pcLocal);
  writer.emit(setLocal(pcLocal, load(CELL.pc)));
  writer.when(interrupt, () => writer.emit(setLocal(pcLocal, callUnit(interrupt))));
  writer.open('block', 'stop');
  writer.loop('check', () => {
    const modes = writer.hold32(load(MODES));
    writer.branch('stop', i32.or(i32.and(modes, clearModes), i32.and(pc, ~ADDRESS_MASK)));
    writer.when(i32.and(modes, SR.looping), () =>
      writer.branch('stop', i32.eqz(i32.and(marksAt(load(LA)), MARK.loopEnd))),
    );
    writer.loop('next', () => {
      writer.branch('stop', i32.le(load(CELL.budget), 0));
      writer.branch('stop', i32.gt(load(CELL.request), i32.and(i32.shrU(load(MODES), SR.maskShift), 3)));
      const unit = writer.hold32(i32.and(load(CELL.marks, i32.shl(pc, 2)), MARK.unit));
      writer.branch('stop', i32.eqz(unit));
      writer.emit(setLocal(pcLocal, callUnit(unit)));
      writer.branch('next', i32.leU(pc, ADDRESS_MASK));
    });
    const passesLoopEnd = writer.hold32(i32.and(pc, PASSES_LOOP_END));
    writer.emit(setLocal(pcLocal, i32.and(pc, WORD_MASK)));
    writer.when(passesLoopEnd, () => passLoopEnd(writer, pcLocal));
    writer.branch('check');
  });
  writer.close();
  writer.emit(store(CELL.pc, pc));
  return functionBody(writer.locals, writer.code);
}
