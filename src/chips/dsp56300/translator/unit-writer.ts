import { CELL, LOOP_BITS, SR, URGENT } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { fixedTarget, isConditional, targetOf, testsBit } from '../table/flow.ts';
import { WORD_MASK } from '../table/operand.ts';
import { holds } from './alu.ts';
import { isOwnLoop, isStraight, writeCountedLoop } from './counted-loop.ts';
import { bitOf, locate, writeDataInstruction } from './data.ts';
import { CHANGES_CONTROL, ONLY_COMPILE, PASSES_LOOP_END } from './dispatcher.ts';
import { Frame, HELD, type Target } from './frame.ts';
import { flagsRead, type Liveness } from './liveness.ts';
import { type Bytes, functionBody } from './module.ts';
import { read } from './moves.ts';
import { setStatusRegister, statusRegister, toUnsigned } from './registers.ts';
import { endLoop, LA, LC, moveStack, push, SSH, SSL, setLoopBits } from './stack.ts';
import type { Step } from './steps.ts';
import { jumpTarget, type Unit } from './units.ts';
import { getLocal, I32, i32, load, NO_RESULT, OP, select, setLocal, store, type Term } from './wasm.ts';

/** A REP cannot be interrupted, so a longer one is left to the interpreter, which can pause it. */
const MAX_REPEATS = 0x10000;

/** Writes the function for a unit. It gives the address to go on from. */
export class UnitWriter {
  private readonly frame: Frame;
  private readonly unit: Unit;
  private readonly liveness: Liveness;
  private readonly start: number;
  private readonly result: number;
  /** The targets of the forward jumps that stay in the unit. */
  private readonly joins: ReadonlySet<number | undefined>;
  private liveOnLeaving = 0;
  private hasChangedControl = false;
  /** The cycles from the top to here, for as long as there is only one way. */
  private cyclesSoFar: number | undefined = 0;

  constructor(unit: Unit, target: Target, liveness: Liveness) {
    this.frame = new Frame(target);
    this.unit = unit;
    this.liveness = liveness;
    this.start = unit[0].address;
    this.result = this.frame.newLocal(I32);
    const later = new Set<number | undefined>(unit.slice(1).map(({ address }) => address));
    this.joins = new Set(unit.map(jumpTarget).filter((address) => later.has(address)));
  }

  write(): Bytes {
    const { frame, unit, joins, start } = this;
    const last = unit[unit.length - 1];
    const isLoopBody =
      frame.target.loops.get(last.next)?.includes(start) && !last.changesControl && !last.callsOut;
    const loops = isLoopBody || unit.some((step) => jumpTarget(step) === start);
    const mayEndLoop = frame.target.loops.has(last.next) || last.changesControl;
    const goOn = (): void =>
      this.leave(i32.of(last.next | (mayEndLoop ? PASSES_LOOP_END : 0)), this.liveness.onward(last));
    frame.open('block', 'leave');
    if (isLoopBody && isStraight(unit) && !frame.target.watch)
      writeCountedLoop(frame, unit, (step) => this.step(step), goOn);
    if (isLoopBody)
      frame.emit(store(CELL.leastBudget, select(isOwnLoop(unit), i32.of(0), i32.of(0x7fffffff))));
    frame.open(loops ? 'loop' : 'block', start);
    for (const { address } of unit.toReversed()) if (joins.has(address)) frame.open('block', address);
    for (const step of unit) {
      if (joins.has(step.address)) {
        frame.settle();
        frame.close();
      }
      this.step(step);
    }
    frame.settle();
    if (isLoopBody) this.repeatBody();
    goOn();
    frame.close();
    frame.close();
    return this.finish(getLocal(this.result));
  }

  /** As the two words of a vector, which may come between any two units. */
  writeAsInterrupt(): Bytes {
    const { frame, liveness } = this;
    for (const { instruction } of this.unit) this.data(instruction, liveness.anywhere);
    frame.settle();
    this.liveOnLeaving = liveness.anywhere;
    return this.finish(load(CELL.pc));
  }

  private finish(result: Term): Bytes {
    const { frame } = this;
    const compileOnly = [
      i32.eq(load(CELL.budget), ONLY_COMPILE),
      OP.if,
      NO_RESULT,
      i32.of(0),
      OP.return,
      OP.end,
    ];
    return functionBody(frame.locals, [
      compileOnly,
      frame.prologue(),
      frame.code,
      frame.epilogue(this.liveOnLeaving),
      result,
    ]);
  }

  private leave(address: Term, liveFlags: number): void {
    const { frame } = this;
    this.liveOnLeaving |= liveFlags;
    if (frame.owed > 0) frame.setBudget(frame.budget);
    frame.emit(setLocal(this.result, this.hasChangedControl ? i32.or(address, CHANGES_CONTROL) : address));
    frame.branch('leave');
  }

  private begin({ cycles }: Instruction, liveFlags: number): void {
    this.frame.releaseScratch();
    this.frame.owed += cycles;
    this.frame.live = liveFlags;
    if (this.cyclesSoFar !== undefined) this.cyclesSoFar += cycles;
  }

  private data(instruction: Instruction, liveFlags: number): void {
    this.begin(instruction, liveFlags);
    writeDataInstruction(this.frame, instruction);
  }

  private step(step: Step): void {
    const { frame, liveness } = this;
    const { instruction } = step;
    this.begin(instruction, liveness.after(step));
    this.hasChangedControl ||=
      step.changesControl || instruction.mnemonic === 'rti' || instruction.operation === 'break';
    switch (instruction.operation) {
      case 'jump':
      case 'call':
        this.branch(step);
        break;
      case 'do':
        this.startLoop(step);
        break;
      case 'rep':
        this.repeat(step);
        break;
      case 'break':
        frame.when(holds(frame, instruction.condition ?? 0), () => {
          const end = frame.hold32(load(LA));
          frame.set(LC, HELD.plain, endLoop(frame));
          this.leave(i32.and(i32.add(end, 1), WORD_MASK), liveness.anywhere);
        });
        break;
      case 'return': {
        const target = frame.hold32(SSH);
        if (instruction.mnemonic === 'rti') setStatusRegister(frame, SSL);
        moveStack(frame, -1);
        this.leave(target, liveness.anywhere);
        break;
      }
      default:
        writeDataInstruction(frame, instruction);
    }
  }

  private branch(step: Step): void {
    const { frame, liveness } = this;
    const { instruction, address, next } = step;
    const { operation, mnemonic, operands, condition = 0 } = instruction;
    const fixed = fixedTarget(instruction);
    const target =
      fixed === undefined ? frame.hold32(locate(frame, targetOf(instruction), address)) : i32.of(fixed);
    const take = (): void => {
      if (operation === 'call') {
        push(frame, i32.of(next), statusRegister(frame, liveness.anywhere));
        this.leave(target, liveness.anywhere);
      } else if (fixed === this.start && !step.changesControl && !step.callsOut) {
        this.jumpToTop();
      } else if (fixed !== undefined && this.joins.has(fixed)) {
        this.cyclesSoFar = undefined;
        frame.branch(fixed);
      } else {
        this.leave(target, liveness.at(fixed));
      }
    };
    frame.settle();
    if (!isConditional(instruction)) take();
    else if (!testsBit(instruction)) frame.when(holds(frame, condition), take);
    else
      frame.when(
        i32.eq(bitOf(read(frame, operands[1]), operands[0].word), Number(mnemonic.endsWith('set'))),
        take,
      );
  }

  /** A loop that changes nothing goes on until something outside does, so the rest of the budget is skipped. */
  private jumpToTop(): void {
    const { frame, start, cyclesSoFar: turn } = this;
    const hasBudget = i32.gt(frame.budget, 0);
    if (turn === undefined || !frame.isIdempotent) frame.branch(start, hasBudget);
    else {
      frame.when(hasBudget, () => {
        const skipped = frame.hold32(i32.mul(i32.div(i32.add(frame.budget, turn - 1), turn), turn));
        frame.emit(store(CELL.idle, i32.add(load(CELL.idle), skipped)));
        frame.setBudget(i32.sub(frame.budget, skipped));
      });
    }
    this.leave(i32.of(start), this.liveness.at(start));
  }

  /** Goes round a DO loop that is all in this unit. Its last turn, and any pause, are left to the dispatcher. */
  private repeatBody(): void {
    const { frame, start } = this;
    const count = frame.get(LC, HELD.plain);
    frame.when(i32.gtU(count, 1), () => {
      frame.when(i32.gt(frame.budget, load(CELL.leastBudget)), () => {
        frame.set(LC, HELD.plain, i32.sub(count, 1));
        frame.branch(start);
      });
    });
  }

  private startLoop(step: Step): void {
    const { frame, liveness } = this;
    const [counter, { value: label }] = step.instruction.operands;
    const isForever = counter.kind === 'keyword';
    // A count that is limited sets flags, which are then stacked.
    frame.live |= liveness.at(step.address);
    const count = frame.hold32(isForever ? frame.get(LC, HELD.plain) : toUnsigned(read(frame, counter)));
    if (!isForever) frame.when(i32.eqz(count), () => this.leave(i32.of(label), liveness.at(label)));
    push(frame, load(LA), frame.get(LC, HELD.plain));
    frame.emit(store(LA, i32.of((label - 1) & WORD_MASK)));
    frame.set(LC, HELD.plain, count);
    push(frame, i32.of(step.next), statusRegister(frame, liveness.at(step.address)));
    setLoopBits(frame, i32.of(isForever ? LOOP_BITS : SR.looping));
    this.leave(i32.of(step.next), liveness.at(step.next));
  }

  private repeat({ instruction, repeated, address }: Step): void {
    const { frame, liveness } = this;
    const live = frame.live | (repeated ? flagsRead(repeated) : 0);
    const count = frame.get(LC, HELD.plain);
    const before = frame.newLocal(I32);
    frame.live = live;
    const asked = frame.hold32(toUnsigned(read(frame, instruction.operands[0])));
    frame.emit(setLocal(before, count));
    frame.set(LC, HELD.plain, select(asked, asked, i32.of(MAX_REPEATS)));
    frame.settle();
    const handOver = (): void => {
      frame.emit([store(CELL.repeat, i32.add(getLocal(before), 1)), store(CELL.request, i32.of(URGENT))]);
      this.leave(i32.of(address + 1), repeated ? live | liveness.at(address) : liveness.anywhere);
    };
    this.cyclesSoFar = undefined;
    if (!repeated) {
      handOver();
      return;
    }
    if (instruction.operands[0].kind !== 'immediate') frame.when(i32.gtU(count, MAX_REPEATS), handOver);
    frame.loop('repeat', () => {
      this.data(repeated, live);
      frame.settle();
      frame.set(LC, HELD.plain, i32.sub(count, 1));
      frame.branch('repeat', count);
    });
    frame.set(LC, HELD.plain, getLocal(before));
  }
}
