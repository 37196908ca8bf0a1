import * as core from '@strudel/core';
import { mini } from '@strudel/mini';
import type { Row } from '../../conformance/events.ts';

// Strudel is only run, as a black box.

const { cat, seq, stack, arrange, run, sine, saw, tri, square, rev, fast, slow, add, ply, late } = core;
const SCOPE = {
  mini,
  cat,
  seq,
  stack,
  arrange,
  run,
  sine,
  saw,
  tri,
  square,
  rev,
  fast,
  slow,
  add,
  ply,
  late,
};

export function strudelPattern(expression: string) {
  const body = `return ${expression.replace(/"[^"]*"/g, (text) => `mini(${text})`)}`;
  return new Function(...Object.keys(SCOPE), body)(...Object.values(SCOPE));
}

export function strudelRows(pattern, cycles: number, windowsPerCycle = 1): Row[] {
  const time = (index: number) => core.Fraction(index).div(windowsPerCycle);
  return Array.from({ length: cycles * windowsPerCycle }, (_, index) =>
    pattern.queryArc(time(index), time(index + 1)),
  )
    .flat()
    .filter((hap) => hap.hasOnset())
    .map(({ whole, value }) => [whole.begin.toFraction(), whole.end.toFraction(), [value].flat(9).join(':')]);
}
