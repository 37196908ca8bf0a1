import type { Action } from '../../../sequencer/action.ts';
import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { inBackground } from '../export/background.ts';
import { attempt } from '../library/panel/rows.tsx';
import { newId, type SavedTake } from '../library/store/database.ts';
import { deleteTake, listTakes, readTakeText, saveTakePart } from '../library/store/takes.ts';
import { workspaceOf } from '../library/workspace.ts';
import { samplesOf } from '../samples/samples.ts';
import { oneRun, readActions, withStop } from './take-text.ts';
import { takesOf } from './takes.ts';

/** With the date and the time, as a set has many takes. */
export function takeFileName({ name, started }: SavedTake): string {
  const local = new Date(started - new Date(started).getTimezoneOffset() * 60_000).toISOString();
  return `${name.replace(/\.busk$/i, '')} ${local.slice(0, 10)} ${local.slice(11, 19).replaceAll(':', '')}`;
}

async function textOf(stage: Stage, take: SavedTake): Promise<string> {
  const log = takesOf(stage).log.peek();
  if (log?.take.id === take.id) return withStop(await log.text(), log.take.to);
  return withStop(await readTakeText(workspaceOf(stage).library, take.id), take.to);
}

/** Also fetches the samples that they load. */
async function prepared(stage: Stage, actions: readonly Action[]): Promise<readonly Action[]> {
  await samplesOf(stage).gather(actions.flatMap((action) => (action.do === 'evaluate' ? action.source : [])));
  return actions;
}

export async function actionsOf(stage: Stage, take: SavedTake): Promise<readonly Action[]> {
  return prepared(stage, readActions(await textOf(stage, take)).actions);
}

export async function replayTake(stage: Stage, take: SavedTake, from = 0): Promise<void> {
  await takesOf(stage).replay(take, oneRun(await actionsOf(stage, take), take.to), from);
}

export async function downloadTake(stage: Stage, take: SavedTake): Promise<void> {
  download(takeFileName(take), 'take', await textOf(stage, take));
}

export async function removeTake(stage: Stage, take: SavedTake): Promise<void> {
  const { library } = workspaceOf(stage);
  const text = await readTakeText(library, take.id);
  await deleteTake(library, take.id);
  const run = (): unknown => attempt(stage, () => saveTakePart(library, take, 0, text));
  stage.notices.show(`A take of '${take.name}' is deleted.`, {
    topic: take.id,
    action: { label: 'Undo', run },
  });
}

/** Stores a take's file, unless it is there already, and shows it in the panel. It does not play it. */
export async function addTake(stage: Stage, name: string, text: string): Promise<void> {
  const { library } = workspaceOf(stage);
  const { actions, warnings } = readActions(text);
  let id: string | undefined;
  for (const take of await listTakes(library)) {
    if (take.name === name && (await readTakeText(library, take.id)) === text) id = take.id;
  }
  if (id === undefined) {
    id = newId();
    await prepared(stage, actions);
    const { cycles, seconds } = await inBackground({ make: 'length', actions, files: samplesOf(stage).files })
      .done;
    await saveTakePart(
      library,
      { id, name, started: Date.now(), from: actions[0].at, to: cycles, seconds },
      0,
      text,
    );
  }
  for (const warning of warnings.slice(0, 3)) stage.notices.show(`${name}: ${warning}`, { level: 'warning' });
  takesOf(stage).chosen.value = id;
  stage.panels.enter('takes');
}
