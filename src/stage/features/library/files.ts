import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { addSample } from '../samples/actions.ts';
import { addTake } from '../takes/actions.ts';
import { readIncoming } from './incoming.ts';
import { type Archive, formatArchive } from './store/archive.ts';
import { exportLibrary, importLibrary } from './store/backup.ts';
import { storageCause } from './store/library.ts';
import { counted } from './words.ts';
import { workspaceOf } from './workspace.ts';

async function importAll(stage: Stage, archive: Archive): Promise<void> {
  const { sets, takes, samples, renamed } = await importLibrary(workspaceOf(stage).library, archive);
  stage.notices.show(
    `Imported ${counted(sets, 'new set')}, ${counted(takes, 'take')} and ${counted(samples, 'sample')}.`,
  );
  if (renamed.length === 0) return;
  stage.notices.show(
    `These samples differ from yours of the same name, and came in as: ${renamed.join(', ')}.`,
    {
      level: 'warning',
      stays: true,
    },
  );
}

async function receive(stage: Stage, file: File): Promise<void> {
  const incoming = await readIncoming(file);
  const name = file.name.replace(/\.(busk|take)$/i, '');
  if (incoming.is === 'library') await importAll(stage, incoming.archive);
  else if (incoming.is === 'sample') await addSample(stage, { path: file.name, bytes: incoming.bytes });
  else if (incoming.is === 'take') await addTake(stage, name, incoming.text);
  else await workspaceOf(stage).adopt(name, incoming.text);
}

/** Takes in sets, takes, samples and exported libraries. One that fails holds up none of the others. */
export async function receiveFiles(stage: Stage, files: readonly File[]): Promise<void> {
  for (const file of files) {
    try {
      await receive(stage, file);
    } catch (error) {
      const cause = storageCause(error).replace(/^./, (letter) => letter.toUpperCase());
      stage.notices.show(`'${file.name}' could not be opened. ${cause}.`, { level: 'error' });
    }
  }
}

export async function exportAll(stage: Stage): Promise<void> {
  const { library, unsaved } = workspaceOf(stage);
  await Promise.all([...unsaved].map(({ saving }) => saving.flush()));
  const archive = await exportLibrary(library);
  // With storage full, an export is how the performer gets their work out.
  const now = Date.now();
  for (const { id, name, source } of unsaved) {
    archive.sets.push({ id: id.peek(), name: name.peek(), source, modified: now, used: now });
  }
  download(`busker-library-${new Date().toISOString().slice(0, 10)}`, 'jsonl', formatArchive(archive));
}
