import { effect } from '@preact/signals';
import { served } from '../../served.ts';
import type { Stage } from '../../shell/stage.ts';
import { type ServedFile, servedSetId } from '../served-set/served-file.ts';
import type { OpenSet } from './open-set.ts';
import { restorePlace } from './place.ts';
import type { SavedSet } from './store/database.ts';
import { storageCause } from './store/library.ts';
import { findRescues } from './store/rescue.ts';
import { listSets } from './store/sets.ts';
import type { Workspace } from './workspace.ts';

/** A tab comes back to its own set, unless `busker play` now serves another file. */
const tabKey = (): string => `busker.1.tab.${served<ServedFile>('set')?.id ?? ''}`;

function inThisTab<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** Stores what earlier pages could not, and gives each by the id that it had there. */
async function recover(workspace: Workspace): Promise<Map<string, OpenSet>> {
  const rescued = new Map(findRescues().map(({ key, draft }) => [workspace.hold(draft, key), draft.id]));
  for (const set of rescued.keys()) await set.store();
  return new Map([...rescued].map(([set, id]) => [id, set]));
}

async function readSets({ notices }: Stage, { library }: Workspace): Promise<SavedSet[]> {
  try {
    return await listSets(library);
  } catch (error) {
    notices.show(`The library could not be read: ${storageCause(error)}. Nothing in it has been changed.`, {
      level: 'error',
      stays: true,
    });
    return [];
  }
}

/** Brings back this tab's set, or else the served file's, or else the one last used. */
export async function restore(stage: Stage, workspace: Workspace): Promise<void> {
  const tabsOwn = inThisTab((storage) => storage.getItem(tabKey()));
  const rescued = await recover(workspace);
  const sets = (await readSets(stage, workspace)).sort((a, b) => b.used - a.used);
  const fileId = servedSetId();
  const isThere = (id: string): boolean =>
    rescued.has(id) || sets.some((set) => set.id === id && !set.deleted);
  const id =
    tabsOwn && isThere(tabsOwn)
      ? tabsOwn
      : (fileId ?? [...sets.map((set) => set.id), ...rescued.keys()].find(isThere));
  const stored = sets.find((set) => set.id === id);
  const set = id === undefined ? undefined : (rescued.get(id) ?? (stored && workspace.hold(stored)));

  // A slow library may answer after the performer has begun.
  if (set && workspace.isBlank) {
    workspace.show(set);
    if (set.place) restorePlace(stage, set.place);
  }
  effect(() => {
    const id = workspace.current.value.id.value;
    inThisTab((storage) => storage.setItem(tabKey(), id));
  });
}

/** A page that goes away leaves its unsaved text in local storage, and asks first if even that fails. */
export function guardAgainstClosing(workspace: Workspace): void {
  const rescueAll = (): boolean => [...workspace.unsaved].map((set) => set.rescue()).every(Boolean);
  addEventListener('beforeunload', (event) => rescueAll() || event.preventDefault());
  addEventListener('pagehide', rescueAll);
  document.addEventListener('visibilitychange', () => {
    for (const set of workspace.unsaved) void set.saving.flush();
  });
}
