import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import writeFileAtomic from 'write-file-atomic';
import { causeOf } from '../errors.ts';

const pathOf = (name: string): string =>
  join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'busker', `${name}.json`);

/** A secret of this user's that an earlier run has kept, if it is there and sound. */
export function readKept<Kept>(name: string, schema: v.GenericSchema<unknown, Kept>): Kept | undefined {
  try {
    return v.parse(schema, JSON.parse(readFileSync(pathOf(name), 'utf8')));
  } catch {
    return undefined;
  }
}

/** The show goes on if it cannot be kept. */
export function keep<Kept>(name: string, value: Kept): Kept {
  const path = pathOf(name);
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileAtomic.sync(path, JSON.stringify(value), { mode: 0o600 });
  } catch (error) {
    console.error(
      `${path}: warning: cannot write it (${causeOf(error)}), so the Join link holds for this run only`,
    );
  }
  return value;
}
