import { sameBytes } from '../../engine/same.ts';
import type { Stage } from '../../shell/stage.ts';
import { attempt } from '../library/panel/rows.tsx';
import type { Sample } from '../library/store/database.ts';
import { deleteSample, putSample } from '../library/store/samples.ts';
import { workspaceOf } from '../library/workspace.ts';

/** Adds the lines that load a sample and play it, under the first number that the text has not used. */
export function writeIntoSet({ text }: Stage, path: string): void {
  const source = text.source.peek();
  const used = [...source.matchAll(/rload\s*(\d+)/gi)].map(([, number]) => Number(number));
  const number = Math.max(0, ...used) + 1;
  const lines = `script(rdsp, \`*rload ${number} "${path}"\`)\nsample${number}: s("sample:${number}").to(rdsp)\n`;
  text.replace(`${source.trimEnd()}\n\n${lines}`.trimStart());
  text.view.dispatch({ selection: { anchor: text.view.state.doc.length }, scrollIntoView: true });
  text.view.focus();
}

function offerUndo(stage: Stage, message: string, sample: Sample): void {
  const run = (): unknown => attempt(stage, () => putSample(workspaceOf(stage).library, sample));
  stage.notices.show(message, { level: 'warning', action: { label: 'Undo', run } });
}

export async function addSample(stage: Stage, { path: name, bytes }: Sample): Promise<void> {
  // These would end the name in a script, and the rest would be read as code.
  const path = name.replace(/["`“”\\$\p{Cc}]/gu, '_');
  const before = await putSample(workspaceOf(stage).library, { path, bytes });
  if (before && !sameBytes(before.bytes, bytes)) {
    offerUndo(stage, `'${path}' has taken the place of the sample of that name.`, before);
    return;
  }
  const isUsed = stage.text.source.peek().includes(path);
  const action = isUsed ? undefined : { label: 'Use it', run: () => writeIntoSet(stage, path) };
  stage.notices.show(`The sample '${path}' is in the library.`, { action });
}

export async function removeSample(stage: Stage, sample: Sample): Promise<void> {
  await deleteSample(workspaceOf(stage).library, sample.path);
  offerUndo(stage, `The sample '${sample.path}' is deleted.`, sample);
}
