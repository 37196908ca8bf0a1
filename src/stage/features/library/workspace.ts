import { effect, type Signal, signal, untracked } from '@preact/signals';
import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { onePerStage } from './one-per-stage.ts';
import { OpenSet, type SetToOpen } from './open-set.ts';
import { restore } from './restore.ts';
import { newId } from './store/database.ts';
import { Library, storageCause } from './store/library.ts';
import { changeSet, listSets } from './store/sets.ts';

/** Ties the editor to the library: which set is in it, and the saving of every edit and evaluation. */
export class Workspace {
  readonly library: Library = new Library(new BroadcastChannel('busker.library'));
  readonly current: Signal<OpenSet>;
  /** While true the editor shows a take's text, and the current set is left as it is. */
  readonly isLent: Signal<boolean> = signal(false);
  /** The sets whose latest changes have yet to be stored. */
  readonly unsaved: Set<OpenSet> = new Set();
  /** Settles once the first set is in the editor. */
  readonly ready: Promise<void>;
  /** Takes over saving to a file, for the set that `busker play` serves. Says whether it did. */
  saveInPlace: (() => Promise<boolean>) | undefined;
  private readonly stage: Stage;
  private readonly blank: { readonly set: OpenSet; readonly source: string };

  constructor(stage: Stage) {
    const { engine, text } = stage;
    this.stage = stage;
    const source = text.source.peek();
    this.blank = { set: this.hold({ id: newId(), name: 'welcome', source }), source };
    this.current = signal(this.blank.set);
    text.source.subscribe((source) => {
      const set = this.current.peek();
      if (!this.isLent.peek() && source !== set.source) set.change({ source });
    });
    engine.on('evaluated', ({ source, outline }) => {
      if (!this.isLent.peek()) this.current.peek().remember(source, outline ? 'played' : 'failed');
    });
    this.ready = restore(stage, this);
  }

  /** True while the editor holds what a fresh stage does, and the performer has not begun. */
  get isBlank(): boolean {
    const { set, source } = this.blank;
    return this.current.peek() === set && set.source === source && !this.stage.heard.playing.peek();
  }

  /** Gives a set its own saving, without showing it. */
  hold(stored: SetToOpen, rescueKey?: string): OpenSet {
    const set = new OpenSet(this.library, stored, rescueKey);
    set.saving.isBehind.subscribe((isBehind) =>
      isBehind ? this.unsaved.add(set) : this.unsaved.delete(set),
    );
    this.tellOfTrouble(set);
    return set;
  }

  /** Puts a set in the editor. It does not play it. */
  open(stored: SetToOpen): OpenSet {
    const held = [this.current.peek(), ...this.unsaved].find(
      (set) => set.id.peek() === stored.id && (this.unsaved.has(set) || set.source === stored.source),
    );
    const set = held ?? this.hold(stored);
    this.show(set);
    void set.store();
    return set;
  }

  show(set: OpenSet): void {
    void this.current.peek().saving.flush();
    this.current.value = set;
    this.isLent.value = false;
    this.stage.text.open(set.source);
  }

  /** Opens a text from outside as a set of its own, or the set that it became before if that is unchanged. */
  async adopt(name: string, source: string): Promise<void> {
    const sets = await listSets(this.library).catch(() => []);
    const same = sets.find(
      (set) => set.source === source && set.name.startsWith(name) && !set.deleted && set.synced === undefined,
    );
    this.open(same ?? { id: newId(), name, source });
  }

  async rename(name: string): Promise<void> {
    const set = this.current.peek();
    await set.store();
    await changeSet(this.library, set.id.peek(), { name });
    set.name.value = name;
  }

  /** Ends a loan of the editor. With a name, its text goes on as a new set. Without, the current set comes back. */
  takeBack(name?: string): void {
    if (!this.isLent.peek()) return;
    if (name === undefined) {
      this.show(this.current.peek());
      return;
    }
    const set = this.hold({ id: newId(), name, source: this.stage.text.source.peek() });
    this.current.value = set;
    this.isLent.value = false;
    void set.store();
  }

  private tellOfTrouble(set: OpenSet): void {
    const { notices } = this.stage;
    const topic = `unsaved ${set.id.peek()}`;
    let told: string | undefined;
    set.saving.failure.subscribe((failure) => {
      const cause = failure === undefined ? undefined : storageCause(failure);
      if (cause === told) return;
      told = cause;
      if (cause === undefined) return notices.dismiss(topic);
      notices.show(`'${set.name.peek()}' is not saved: ${cause}. What was stored before is unchanged.`, {
        level: 'error',
        topic,
        stays: true,
        action: { label: 'Save as a file', run: () => download(set.name.peek(), 'busk', set.source) },
      });
    });
    const firstId = set.id.peek();
    effect(() => {
      if (set.id.value === firstId) return;
      untracked(() =>
        notices.show(`This set was also changed in another tab. Both are kept: this one is '${set.name}'.`, {
          level: 'warning',
          stays: true,
        }),
      );
    });
  }
}

export const workspaceOf: (stage: Stage) => Workspace = onePerStage((stage) => new Workspace(stage));

/** A library that hangs does not keep the stage from opening. */
const PATIENCE_MILLISECONDS = 5000;

export const patiently = (work: Promise<void>): Promise<void> =>
  Promise.race([work, new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS))]);
