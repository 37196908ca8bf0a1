import { readText } from '../../src/cli/files.ts';
import type { Case, Kind } from './kind.ts';

const KINDS = Object.values(import.meta.glob<Kind>('./kinds/*.ts', { eager: true, import: 'kind' }));
const FAILURES_SHOWN = 20;
const MESSAGE_LENGTH = 400;

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function failureOf(line: string): Promise<string | undefined> {
  let record: Case;
  try {
    record = JSON.parse(line);
  } catch {
    return 'this line is not JSON';
  }
  const kind = record && typeof record === 'object' && KINDS.find((each) => each.recognises(record));
  if (!kind) return 'this is no known kind of case';
  try {
    const difference = await kind.check(record);
    return difference === undefined ? undefined : `${kind.describe(record)}: ${difference}`;
  } catch (error) {
    return `${kind.describe(record)}: ${messageOf(error)}`;
  }
}

/** Runs every case, and prints the first failures of each file and one total. True if nothing failed. */
export async function runFiles(paths: readonly string[], print: (line: string) => void): Promise<boolean> {
  let passed = 0;
  let failed = 0;
  for (const path of paths) {
    const failures: string[] = [];
    try {
      const text = readText(path);
      if (text.trim() === '') failures.push(`${path}: the file has no cases`);
      for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
        if (line.trim() === '') continue;
        const failure = await failureOf(line);
        if (failure === undefined) passed++;
        else failures.push(`${path}:${index + 1}: ${failure.slice(0, MESSAGE_LENGTH)}`);
      }
    } catch (error) {
      failures.push(messageOf(error));
    }
    failed += failures.length;
    for (const failure of failures.slice(0, FAILURES_SHOWN)) print(failure);
    if (failures.length > FAILURES_SHOWN) print(`${path}: and ${failures.length - FAILURES_SHOWN} more`);
  }
  print(`${passed} passed, ${failed} failed`);
  return failed === 0;
}
