import type { Assembly } from '../../assembly/assemble.ts';
import { type Program, untranslated } from '../program.ts';

export function translate(...parts: readonly Assembly[]): Program {
  return untranslated(...parts);
}
