import { EMPTY_SETUP } from '../../bus/setup.ts';
import { specs } from '../../machines/catalogue.ts';
import { buildProgram } from '../../machines/programs.ts';
import type { WarmUp } from './protocol.ts';

/** Built now, a machine's firmware cannot hold up the edit that first uses it. */
export function* warmUps(kinds: Iterable<string> = specs.keys()): Generator<WarmUp> {
  for (const kind of kinds) {
    const sounds = specs.get(kind)?.sounds ?? [];
    const program = buildProgram(kind, EMPTY_SETUP);
    yield { type: 'warm-up', kind, program, sounds: sounds.map(({ name }) => name) };
  }
}
