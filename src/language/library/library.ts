import { MACHINE_CONTROLS } from '../machine-controls.ts';
import { REFERENCE } from '../reference.ts';
import { CHANCE } from './chance.ts';
import { CONTROLS, machineControl } from './controls.ts';
import type { Definition } from './definition.ts';
import { FIRMWARE } from './firmware.ts';
import { LAYERS } from './layers.ts';
import { NOTES } from './notes.ts';
import { NUMBERS } from './numbers.ts';
import { SETTINGS } from './settings.ts';
import { STRUDEL_ONLY } from './strudel-only.ts';
import { TIME } from './time.ts';

export interface LibraryFunction {
  readonly definition: Definition;
  readonly signature: string;
  /** How many arguments it takes, apart from the pattern before the dot. */
  readonly fewest: number;
  readonly most: number;
  /** True for a name that is a pattern by itself, such as `sine`. */
  readonly isValue: boolean;
}

export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  [TIME, LAYERS, CHANCE, NUMBERS, NOTES, CONTROLS, SETTINGS, FIRMWARE].flatMap((group) =>
    Object.entries(group),
  ),
);

function withSignature(definition: Definition, signature: string): LibraryFunction {
  const parameters = /\((.+)\)/.exec(signature)?.[1].split(', ') ?? [];
  return {
    definition,
    signature,
    fewest: parameters.filter((name) => !name.endsWith('?') && !name.startsWith('...')).length,
    most: signature.includes('...') ? Number.POSITIVE_INFINITY : parameters.length,
    isValue: !signature.includes('('),
  };
}

/** The functions that are offered for a misspelt name. */
const OFFERED: ReadonlyMap<string, LibraryFunction> = new Map([
  ...[...MACHINE_CONTROLS].map(
    ([name, control]) => [name, withSignature(machineControl(control), `${name}(value)`)] as const,
  ),
  ...REFERENCE.flatMap(({ name, aliases, signature }) => {
    const definition = DEFINITIONS.get(name);
    return definition
      ? [name, ...aliases].map((word) => [word, withSignature(definition, signature)] as const)
      : [];
  }),
]);

export const FUNCTION_NAMES: readonly string[] = [...OFFERED.keys()];

export function libraryFunction(name: string): LibraryFunction | undefined {
  const offered = OFFERED.get(name);
  const ignored = offered ? undefined : STRUDEL_ONLY.get(name);
  return ignored ? withSignature(ignored, `${name}(...values)`) : offered;
}
