import { readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeText } from '../language/decode-text.ts';
import { causeOf, UserError } from './errors.ts';

/** Far above any set, take or sample, and low enough that a wrong file is refused before it fills memory. */
const MAX_FILE_MEGABYTES = 64;

function readLimited(path: string): Uint8Array {
  if (statSync(path).size > MAX_FILE_MEGABYTES * 2 ** 20) {
    throw new Error(`it is larger than ${MAX_FILE_MEGABYTES} MB`);
  }
  return readFileSync(path);
}

/** Runs something that touches a file, and puts its failure in plain words. */
export function attempt<Result>(verb: 'read' | 'write', path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new UserError(`${path}: cannot ${verb} it: ${causeOf(error)}`);
  }
}

export function readText(path: string): string {
  return decodeText(attempt('read', path, () => readLimited(path)));
}

export function writeOutput(path: string, bytes: Uint8Array | string): void {
  attempt('write', path, () => writeFileSync(path, bytes));
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** Reads files in a set's folder and below it. Neither `..` nor a link leads out. */
export function readerBeside(setPath: string): (path: string) => Uint8Array {
  const folder = realpathSync(dirname(resolve(setPath)));
  return (path) => {
    try {
      const named = resolve(folder, path.replaceAll('\\', '/'));
      if (!isInside(folder, named) || !isInside(folder, realpathSync(named))) {
        throw new Error("it is outside the set's folder");
      }
      if (!statSync(named).isFile()) throw new Error('it is not a file');
      return readLimited(named);
    } catch (error) {
      throw new Error(`Cannot read '${path}': ${causeOf(error)}.`);
    }
  };
}
