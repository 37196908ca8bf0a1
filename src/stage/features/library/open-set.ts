import { batch, type Signal, signal } from '@preact/signals';
import { type Moment, newId, type Place, type SavedSet } from './store/database.ts';
import type { Library } from './store/library.ts';
import { dropRescue, keepRescue } from './store/rescue.ts';
import { type Draft, saveDraft } from './store/sets.ts';
import { WriteBehind } from './store/write-behind.ts';

export type SetToOpen = Pick<SavedSet, 'id' | 'name' | 'source' | 'place' | 'synced'> &
  Partial<Pick<Draft, 'bases' | 'moments'>>;

/** A set as one tab has it. It stores every change by itself, even after the editor has gone on to another. */
export class OpenSet {
  /** The id changes when another tab has edited the same set, and this version goes on as a new one. */
  readonly id: Signal<string>;
  readonly name: Signal<string>;
  readonly saving: WriteBehind = new WriteBehind(() => this.save());
  source: string;
  place: Place | undefined;
  synced: string | undefined;
  private readonly library: Library;
  private readonly rescueKey: string;
  private bases: readonly string[];
  private moments: Draft['moments'];
  private latestTime = 0;

  constructor(library: Library, set: SetToOpen, rescueKey: string = newId()) {
    this.library = library;
    this.rescueKey = rescueKey;
    this.id = signal(set.id);
    this.name = signal(set.name);
    this.source = set.source;
    this.place = set.place;
    this.synced = set.synced;
    this.bases = set.bases ?? [set.source];
    this.moments = set.moments ?? [];
  }

  change(changes: Partial<Pick<OpenSet, 'source' | 'place' | 'synced'>>): void {
    Object.assign(this, changes);
    this.saving.soon();
  }

  /** Adds a text to the history. */
  remember(source: string, outcome: Moment['outcome']): void {
    this.latestTime = Math.max(Date.now(), this.latestTime + 1);
    this.moments = [...this.moments, { time: this.latestTime, source, outcome }];
    this.saving.soon();
  }

  /** Stores it at once, changed or not. */
  store(): Promise<void> {
    this.saving.soon();
    return this.saving.flush();
  }

  /** Keeps what is not stored yet without waiting. Says whether all is safe. */
  rescue(): boolean {
    return !this.saving.isBehind.peek() || keepRescue(this.rescueKey, this.draft);
  }

  private get draft(): Draft {
    const { source, bases, place, synced, moments } = this;
    return { id: this.id.peek(), name: this.name.peek(), source, bases, place, synced, moments };
  }

  private async save(): Promise<void> {
    const { draft } = this;
    // A rescue made meanwhile cannot know whether this write went through.
    this.bases = [...draft.bases, draft.source];
    try {
      const saved = await saveDraft(this.library, draft);
      this.bases = [draft.source];
      this.moments = this.moments.slice(draft.moments.length);
      if (saved.id !== draft.id) this.synced = undefined;
      // A closing page may have rescued a newer text meanwhile, and may not live to store it.
      if (this.source === draft.source) dropRescue(this.rescueKey);
      batch(() => {
        this.name.value = saved.name;
        this.id.value = saved.id;
      });
    } catch (error) {
      this.bases = draft.bases;
      this.rescue();
      throw error;
    }
  }
}
