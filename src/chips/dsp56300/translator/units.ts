// Cuts a program into units. A unit is entered only at its top, and branches within it go forward or to its top.
import { fixedTarget, isConditional } from '../table/flow.ts';
import { isPlain, type Step } from './steps.ts';
import type { Survey } from './survey.ts';

export type Unit = readonly Step[];

/** It bounds how late an interrupt can be, and how long a function takes to optimise. */
const MAX_STEPS = 200;
const VECTORS_END = 0x100;
const ALWAYS_LAST = new Set(['call', 'do', 'return', 'break']);

export function jumpTarget({ instruction }: Step): number | undefined {
  return instruction.operation === 'jump' ? fixedTarget(instruction) : undefined;
}

function isLast(step: Step, { loops }: Survey, jumpedTo: ReadonlySet<number | undefined>): boolean {
  const { instruction, repeated, next } = step;
  if (step.changesControl || step.callsOut || loops.has(next) || ALWAYS_LAST.has(instruction.operation))
    return true;
  if (instruction.operation === 'rep') return !repeated;
  // The jump over an else part ends nothing.
  return instruction.operation === 'jump' && !isConditional(instruction) && !jumpedTo.has(next);
}

function findEntries(steps: readonly Step[], survey: Survey, labels: ReadonlySet<number>): Set<number> {
  const jumpedTo = new Set(steps.map(jumpTarget));
  const entries = new Set<number>();
  let loopEnd = 0;
  for (const [index, step] of steps.entries()) {
    const { instruction, address, next } = step;
    const { operation } = instruction;
    // A label may be the target of a computed jump, but not one in the middle of an innermost loop.
    if (steps[index - 1]?.next !== address || (labels.has(address) && address >= loopEnd))
      entries.add(address);
    if (isLast(step, survey, jumpedTo)) entries.add(next);
    const target = ['jump', 'call', 'do'].includes(operation) ? fixedTarget(instruction) : undefined;
    if (target === undefined) continue;
    if (operation !== 'jump' || target <= address) entries.add(target);
    if (operation === 'do') loopEnd = target;
  }
  return entries;
}

export function cutIntoUnits(steps: readonly Step[], survey: Survey, labels: ReadonlySet<number>): Unit[] {
  const entries = findEntries(steps, survey, labels);
  const units: Step[][] = [];
  let unit: Step[] = [];
  const jumpsInto = new Map<number, number>();
  for (const step of steps) {
    const target = jumpTarget(step);
    if (target !== undefined && !jumpsInto.has(target)) jumpsInto.set(target, step.address);
    // Only the earliest jump to a step matters: if that is in this unit, so are the rest.
    const isReachedFromOutside = (jumpsInto.get(step.address) ?? step.address) < unit[0]?.address;
    if (entries.has(step.address) || isReachedFromOutside || unit.length === MAX_STEPS) {
      unit = [];
      units.push(unit);
    }
    unit.push(step);
  }
  return units;
}

/** The vectors whose two words only move data, each as a unit that leaves PC alone. */
export function fastInterrupts(steps: readonly Step[]): Unit[] {
  const early = steps.filter(({ next }) => next <= VECTORS_END);
  return early.flatMap((first, index) => {
    const unit = early.slice(index, index + 2).filter(({ address }) => address < first.address + 2);
    const isWhole = first.address % 2 === 0 && unit[unit.length - 1].next === first.address + 2;
    const onlyMoves = unit.every(
      ({ instruction }) => isPlain(instruction) && ['move', 'nop'].includes(instruction.operation),
    );
    return isWhole && onlyMoves ? [unit] : [];
  });
}
