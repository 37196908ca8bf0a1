import { type Signal, signal } from '@preact/signals';
import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { fragmentOf, readFragment } from './link.ts';
import { newId } from './store/database.ts';
import { workspaceOf } from './workspace.ts';

/** The page of the Sets panel that is shown. */
export const shelf: Signal<'library' | 'history' | 'samples'> = signal('library');
/** A link that the clipboard refused, for the panel to show. */
export const uncopiedLink: Signal<string | undefined> = signal(undefined);

const receive = async (stage: Stage, files: readonly File[]): Promise<void> =>
  (await import('./files.ts')).receiveFiles(stage, files);

function pickFiles(stage: Stage, accept: string): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
  picker.onchange = () => receive(stage, [...(picker.files ?? [])]);
  picker.click();
}

/** Comes ahead of the editor, which would paste a dropped file into the set. */
export function acceptDrops(stage: Stage): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('library-dropping', type === 'dragover');
      if (type === 'drop') void receive(stage, [...event.dataTransfer.files]);
    };
    addEventListener(type, handle, { capture: true });
  }
}

async function share(stage: Stage): Promise<void> {
  const name = workspaceOf(stage).current.peek().name.peek();
  // The query is left out, as it may hold the key to a network.
  const link = `${location.origin}${location.pathname}#${await fragmentOf({ name, source: stage.text.source.peek() })}`;
  try {
    await navigator.clipboard.writeText(link);
    stage.notices.show('A link that holds this set is on the clipboard.');
  } catch {
    uncopiedLink.value = link;
    stage.panels.enter('sets');
  }
}

/** Opens the set in the address, if there is one, and takes it out so that a reload keeps any edits. */
export async function openLink(stage: Stage): Promise<void> {
  const { hash } = location;
  if (!hash.startsWith('#set=')) return;
  try {
    const { name, source } = await readFragment(hash);
    await workspaceOf(stage).adopt(name, source);
    await workspaceOf(stage).current.peek().saving.flush();
    history.replaceState(null, '', location.pathname + location.search);
    stage.notices.show(`'${name}' came from a link, and is a set of its own in the library.`);
  } catch (error) {
    stage.notices.show((error as Error).message, { level: 'error', stays: true });
  }
}

export function addCommands(stage: Stage): void {
  const { commands, panels, text } = stage;
  const workspace = workspaceOf(stage);
  const add = (id: string, title: string, run: () => unknown, ...keys: string[]): void =>
    commands.add({ id: `sets.${id}`, title, keys: keys.length > 0 ? keys : undefined, run });
  const saveCopy = (): void => download(workspace.current.peek().name.peek(), 'busk', text.source.peek());
  const showHistory = (): void => {
    shelf.value = 'history';
    panels.enter('sets');
  };
  const begin = (): void => {
    workspace.open({ id: newId(), name: 'untitled', source: '' });
    text.view.focus();
  };

  add('new', 'Start a new set', begin);
  add(
    'open',
    'Open a set, take or sample file',
    () => pickFiles(stage, '.busk,.take,.wav,.jsonl,.txt'),
    'Mod-o',
  );
  add(
    'save',
    'Save the set to its file',
    async () => (await workspace.saveInPlace?.()) || saveCopy(),
    'Mod-s',
  );
  add('download', 'Download a copy of the set', saveCopy);
  add('share', 'Copy a link that holds the set', () => share(stage), 'Mod-Shift-s');
  add('history', "Browse the set's history", showHistory, 'Mod-h');
  add('samples', 'Add WAV samples', () => pickFiles(stage, '.wav,audio/wav'));
  add('export', 'Export the whole library', async () => (await import('./files.ts')).exportAll(stage));
  add('import', 'Import a library', () => pickFiles(stage, '.jsonl'));
}
