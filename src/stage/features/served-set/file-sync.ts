import { type Signal, signal } from '@preact/signals';
import type { Stage } from '../../shell/stage.ts';
import type { OpenSet } from '../library/open-set.ts';
import { newId } from '../library/store/database.ts';
import { type Workspace, workspaceOf } from '../library/workspace.ts';
import { readServed, type ServedFile, servedSetId, writeServed } from './served-file.ts';

/** Many editors take a file away for a moment as they save it. */
const FAILURES_TO_TELL = 3;

/** Keeps the served file and its set the same, whichever is edited. When both are, it writes over neither. */
export class FileSync {
  /** The file's text, while it and the editor's have both changed. */
  readonly conflict: Signal<string | undefined> = signal(undefined);
  private readonly stage: Stage;
  private readonly workspace: Workspace;
  private readonly name: string;
  private queue: Promise<unknown> = Promise.resolve();
  private failures = 0;

  constructor(stage: Stage, { name }: ServedFile) {
    this.stage = stage;
    this.workspace = workspaceOf(stage);
    this.name = name;
  }

  /** The file's set, while the editor shows it. */
  get shown(): OpenSet | undefined {
    const set = this.workspace.current.value;
    return set.id.value === servedSetId() && !this.workspace.isLent.value ? set : undefined;
  }

  /** Never rejects. Says whether the file now holds the set. */
  sync(set = this.shown): Promise<boolean> {
    const done = this.queue.then(() => (set && set.id.peek() === servedSetId() ? this.attempt(set) : false));
    this.queue = done;
    return done;
  }

  /** Ends a conflict. The text that gives way becomes a set of its own. */
  async keep(winner: 'file' | 'stage'): Promise<void> {
    const set = this.shown;
    const theirs = this.conflict.peek();
    if (!set || theirs === undefined) return;
    const [loser, source] = winner === 'file' ? ['the stage', set.source] : ['the file', theirs];
    const copy = this.workspace.hold({ id: newId(), name: `${set.name} from ${loser}`, source });
    await copy.store();
    if (copy.saving.failure.peek() || this.shown !== set) return;
    if (winner === 'file') this.follow(set, theirs);
    else set.change({ synced: theirs });
    this.stage.notices.show(`The other version is in the library as '${copy.name}'.`, { topic: 'file' });
    await this.sync();
  }

  private async attempt(set: OpenSet): Promise<boolean> {
    try {
      await this.reconcile(set);
      if (this.failures >= FAILURES_TO_TELL) this.stage.notices.dismiss('file trouble');
      this.failures = 0;
      return this.conflict.peek() === undefined;
    } catch (error) {
      if (++this.failures === FAILURES_TO_TELL) {
        const message = `${this.name} is not being saved: ${(error as Error).message}. The text is kept in the library.`;
        this.stage.notices.show(message, { level: 'error', topic: 'file trouble', stays: true });
      }
      return false;
    }
  }

  private async reconcile(set: OpenSet): Promise<void> {
    const { source, synced } = set;
    const onDisk = source === synced ? await readServed() : await writeServed(synced, source);
    const isSettled = onDisk === source || onDisk === set.source;
    if (isSettled && onDisk !== synced) set.change({ synced: onDisk });
    if (isSettled || this.shown !== set) {
      this.conflict.value = undefined;
    } else if (set.source === set.synced) {
      this.follow(set, onDisk);
      this.stage.notices.show(`${this.name} was changed by another editor. The text has followed it.`, {
        topic: 'file',
        action: { label: 'Play', run: () => this.stage.play() },
      });
    } else {
      this.conflict.value = onDisk;
    }
  }

  private follow(set: OpenSet, source: string): void {
    set.remember(set.source, 'replaced');
    set.change({ synced: source });
    this.stage.text.replace(source);
    this.conflict.value = undefined;
  }
}
