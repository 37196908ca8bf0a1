import type { Action } from '../../../sequencer/action.ts';
import { MAX_CYCLES, parseTake, takeLine } from '../../../sequencer/take.ts';

/** A take that a crash has cut off, or that still plays, gets a stop where it is known to have reached. */
export function withStop(text: string, reached: number): string {
  const { actions, problems } = parseTake(text);
  const last = actions.at(-1);
  if (!last || last.do === 'stop' || problems.length > 0) return text;
  const at = Math.min(MAX_CYCLES, Math.max(last.at, Math.ceil(reached * 1e6) / 1e6));
  return `${text.trimEnd()}\n${takeLine({ at, do: 'stop' })}\n`;
}

/** Throws if there is nothing to play. Warnings are sentences that name their line. */
export function readActions(text: string): { actions: readonly Action[]; warnings: string[] } {
  const { actions, problems } = parseTake(text);
  const said = problems.map(({ line, message }) => `Line ${line}: ${message}`);
  if (problems.at(-1)?.severity === 'error') throw new Error(said.at(-1));
  if (!actions.some((action) => action.do === 'evaluate')) throw new Error('The take plays no set.');
  return { actions, warnings: said };
}

/** For a replay, which is one run: the actions up to the first stop after the music begins, or to `end`. */
export function oneRun(actions: readonly Action[], end: number): Action[] {
  const first = actions.findIndex((action) => action.do === 'evaluate');
  const rest = actions.filter((action, index) => index > first || action.do !== 'stop');
  const stop = rest.findIndex((action) => action.do === 'stop');
  return stop >= 0
    ? rest.slice(0, stop + 1)
    : [...rest, { at: Math.max(end, rest[rest.length - 1].at), do: 'stop' }];
}
