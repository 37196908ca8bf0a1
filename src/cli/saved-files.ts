import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { SetFile } from '../bus/setup.ts';
import type { Slot } from '../rack/slot.ts';
import { attempt, writeOutput } from './files.ts';

/** A set chooses only the name of what it saves: always a WAV file beside the output, and never over another. */
function saveBeside(output: string, { path, bytes }: SetFile): void {
  const asked = basename(path.replaceAll('\\', '/')).replace(/\.wav$/i, '');
  const stem = join(dirname(output), asked.replace(/[^\p{L}\p{N}_ -]/gu, '_') || 'recording');
  const isTaken = (file: string): boolean =>
    existsSync(file) && !attempt('read', file, () => readFileSync(file)).equals(bytes);
  let target = `${stem}.wav`;
  for (let number = 2; isTaken(target); number++) target = `${stem}-${number}.wav`;
  if (target !== `${stem}.wav`)
    console.error(`${stem}.wav: warning: it is there already, so this is ${target}`);
  writeOutput(target, bytes);
}

/** Writes the files that a machine has saved, and prints what it has printed. */
export function collectFrom(slot: Slot, output: string): void {
  const nextFile = (): SetFile | undefined => slot.ask((machine) => machine.takeSavedFile?.());
  for (let file = nextFile(); file; file = nextFile()) saveBeside(output, file);
  const text = slot.ask((machine) => machine.takePrinted?.());
  if (text) console.log(text);
}
