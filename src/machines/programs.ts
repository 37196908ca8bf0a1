import type { Setup } from '../bus/setup.ts';
import { builders } from './builders.ts';

/** For the firmware of the last few edits, which may still be playing. */
const SPARE_PROGRAMS = 16;

let keptPrograms = SPARE_PROGRAMS;
const programs = new Map<string, unknown>();
const setupIds = new WeakMap<Setup, string>();
const fileIds = new WeakMap<Uint8Array, string>();

/** Two independent 32-bit hashes. It names builds and guards nothing, so it need not resist an attacker. */
function fingerprint(bytes: Uint8Array): string {
  let first = 0x811c9dc5;
  let second = bytes.length;
  for (let index = 0; index < bytes.length; index++) {
    first = Math.imul(first ^ bytes[index], 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ bytes[index], 0x2c1b3c6d);
  }
  return [first, second].map((hash) => (hash >>> 0).toString(16).padStart(8, '0')).join('');
}

function remembered<Key extends object>(ids: WeakMap<Key, string>, key: Key, make: () => string): string {
  const id = ids.get(key) ?? make();
  ids.set(key, id);
  return id;
}

/** The same for equal setups of one kind of machine. */
export function buildId(kind: string, setup: Setup): string {
  const id = remembered(setupIds, setup, () => {
    const files = setup.files.map(({ path, bytes }) => [
      path,
      remembered(fileIds, bytes, () => fingerprint(bytes)),
    ]);
    return fingerprint(
      new TextEncoder().encode(JSON.stringify([setup.routines, setup.tunes, setup.scripts, files])),
    );
  });
  return `${kind}-${id}`;
}

/** Keeps a program for every machine of the largest set so far, so typing elsewhere never rebuilds firmware. */
export function makeRoomForPrograms(machines: number): void {
  keptPrograms = Math.max(keptPrograms, machines + SPARE_PROGRAMS);
}

/** Builds a setup, or finds it built. Throws a `BuildError` for bad source. */
export function buildProgram(kind: string, setup: Setup): unknown {
  const builder = builders.get(kind);
  if (!builder) throw new Error(`There is no kind of machine called '${kind}'.`);
  const id = buildId(kind, setup);
  const program = programs.get(id) ?? builder.build(setup);
  programs.delete(id);
  programs.set(id, program);
  const [oldest] = programs.keys();
  if (programs.size > keptPrograms) programs.delete(oldest);
  return program;
}
