import { SR } from '../layout.ts';
import { type Frame, HELD, MODES } from './frame.ts';
import { LA, LC, SSH } from './stack.ts';
import { isPlain, type Step, sourcesOf } from './steps.ts';
import type { Unit } from './units.ts';
import { findWalks } from './walks.ts';
import { getLocal, I32, i32, i64, load, select, setLocal, type Term, widen } from './wasm.ts';

/** 1 if the loop that the chip is in is the one whose body this unit is. */
export function isOwnLoop(body: Unit): Term {
  const isLooping = i32.ne(i32.and(load(MODES), SR.looping), 0);
  const endsHere = i32.eq(load(LA), body[body.length - 1].next - 1);
  return i32.and(isLooping, i32.and(endsHere, i32.eq(SSH, body[0].address)));
}

/** Whether every turn is like every other, and none looks at the count. */
export function isStraight(body: Unit): boolean {
  return body.every(
    ({ instruction }) => isPlain(instruction) && sourcesOf(instruction).every(({ name }) => name !== 'lc'),
  );
}

/**
 * The quickest form of a straight loop. LC, the budget and the pointers are settled beforehand for as many
 * turns as the budget allows. If a pointer would wrap, it does nothing, and the code after it runs instead.
 */
export function writeCountedLoop(
  frame: Frame,
  body: Unit,
  writeStep: (step: Step) => void,
  leave: () => void,
): void {
  const cyclesPerTurn = body.reduce((sum, { instruction }) => sum + instruction.cycles, 0);
  const walks = findWalks(body.map(({ instruction }) => instruction));
  const count = frame.get(LC, HELD.plain);
  const turnsLocal = frame.newLocal(I32);
  const turns = getLocal(turnsLocal);

  frame.open('block', 'general');
  frame.branch('general', i32.eqz(select(isOwnLoop(body), count, i32.of(0))));
  frame.emit(setLocal(turnsLocal, count));
  frame.when(i64.gt(i64.mul(widen(count), cyclesPerTurn), widen(frame.budget)), () => {
    frame.emit(setLocal(turnsLocal, i32.div(i32.add(frame.budget, cyclesPerTurn - 1), cyclesPerTurn)));
  });
  for (const walk of walks) frame.branch('general', i32.eqz(walk.staysClear(frame, turns)));

  for (const walk of walks) walk.begin(frame, turns);
  frame.set(LC, HELD.plain, i32.sub(count, i32.sub(turns, 1)));
  frame.setBudget(i32.sub(frame.budget, i32.mul(turns, cyclesPerTurn)));
  frame.walks = walks;
  frame.loop('turn', () => {
    for (const step of body) writeStep(step);
    for (const walk of walks) walk.endTurn(frame);
    frame.emit(setLocal(turnsLocal, i32.sub(turns, 1)));
    frame.branch('turn', turns);
  });
  frame.walks = [];
  frame.owed = 0;
  leave();
  frame.close();
}
