import type { JSX } from 'preact';
import { served } from '../../served.ts';
import type { Stage } from '../../shell/stage.ts';
import { changeSet } from '../library/store/sets.ts';
import { patiently, workspaceOf } from '../library/workspace.ts';
import { samplesOf } from '../samples/samples.ts';
import { FileSync } from './file-sync.ts';
import { readServed, type ServedFile, servedSetId } from './served-file.ts';

const POLL_MILLISECONDS = 1000;
const SAVE_MILLISECONDS = 400;

function addConflictBanner(stage: Stage, sync: FileSync, name: string): void {
  stage.add('above-text', 0, (): JSX.Element | null =>
    sync.conflict.value === undefined || !sync.shown ? null : (
      <div class="library-banner warning" role="alert">
        <span>
          {name} was also changed by another editor. The version that you do not choose goes to the library.
        </span>
        <button type="button" onClick={() => sync.keep('stage')}>
          Keep this text
        </button>
        <button type="button" onClick={() => sync.keep('file')}>
          Load the file
        </button>
      </div>
    ),
  );
  stage.commands.add({
    id: 'file.keep',
    title: 'End a conflict: keep this text',
    run: () => sync.keep('stage'),
  });
  stage.commands.add({
    id: 'file.load',
    title: 'End a conflict: load the file',
    run: () => sync.keep('file'),
  });
}

function keepInStep(stage: Stage, sync: FileSync, name: string): void {
  const workspace = workspaceOf(stage);
  let isWaiting = false;
  stage.text.source.subscribe(() => {
    // The set is noted now, as the editor may hold another by then.
    const set = sync.shown;
    if (!set || isWaiting) return;
    isWaiting = true;
    setTimeout(() => {
      isWaiting = false;
      void sync.sync(set);
    }, SAVE_MILLISECONDS);
  });
  const poll = (): unknown => sync.sync().then(() => setTimeout(poll, POLL_MILLISECONDS));
  setTimeout(poll, POLL_MILLISECONDS);
  workspace.saveInPlace = async () => {
    const isSaved = await sync.sync();
    if (isSaved) stage.notices.show(`Saved to ${name}.`, { topic: 'file' });
    return isSaved;
  };
}

async function openSet(stage: Stage, file: ServedFile, id: string): Promise<void> {
  const workspace = workspaceOf(stage);
  const sync = new FileSync(stage, file);
  addConflictBanner(stage, sync, file.name);
  keepInStep(stage, sync, file.name);
  if (workspace.isBlank) {
    const source = await readServed();
    const set = workspace.hold({ id, name: file.name, source, synced: source });
    // A link may have been opened meanwhile.
    if (workspace.isBlank) workspace.show(set);
    await set.store();
  } else if (sync.shown) {
    await sync.sync();
    // If this fails, so does saving, which says so.
    await changeSet(workspace.library, id, { deleted: undefined }).catch(() => {});
  }
  await samplesOf(stage).gather([stage.text.source.peek()]);
}

/** Opens the file that `busker play` was given. */
export async function attach(stage: Stage): Promise<void> {
  const file = served<ServedFile>('set');
  if (!file) return;
  const id = servedSetId();
  const open = async (): Promise<void> =>
    id
      ? openSet(stage, file, id)
      : (await import('../takes/actions.ts')).addTake(
          stage,
          file.name.replace(/\.take$/i, ''),
          await readServed(),
        );
  await patiently(workspaceOf(stage).ready.then(open));
}
