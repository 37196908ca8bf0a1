import type { Action } from '../../../sequencer/action.ts';
import { TAKE_HEADER, takeLine } from '../../../sequencer/take.ts';
import { newId, type SavedTake } from '../library/store/database.ts';
import type { Library } from '../library/store/library.ts';
import { readTakeText, saveTakePart } from '../library/store/takes.ts';
import { WriteBehind } from '../library/store/write-behind.ts';

/** How much of the end of a take a crash can lose, when the performer was doing nothing. */
const HEARTBEAT_SECONDS = 1;

/** One run, written to the library as it goes. Only what has yet to be stored stays in memory. */
export class TakeLog {
  readonly saving: WriteBehind = new WriteBehind(() => this.save());
  take: SavedTake;
  private readonly library: Library;
  private unstored = `${TAKE_HEADER}\n`;
  private parts = 0;
  private storedSeconds = 0;
  private isKept = false;

  constructor(library: Library, name: string, from: number) {
    this.library = library;
    this.take = { id: newId(), name, started: Date.now(), from, to: from, seconds: 0 };
  }

  /** Nothing is stored until this is called, so that a mere replay leaves no second take. */
  keep(): void {
    this.isKept = true;
    this.saving.soon();
  }

  add(action: Action): void {
    const { from, to } = this.take;
    this.unstored += `${takeLine(action)}\n`;
    this.take = { ...this.take, from: Math.min(from, action.at), to: Math.max(to, action.at) };
    if (this.isKept) this.saving.soon();
    if (action.do === 'stop') void this.saving.flush();
  }

  /** Notes how far the run has played. */
  reach(cycle: number, seconds: number): void {
    this.take = { ...this.take, to: Math.max(this.take.to, cycle), seconds: Math.max(0, seconds) };
    if (this.isKept && seconds - this.storedSeconds >= HEARTBEAT_SECONDS) this.saving.soon();
  }

  /** All of it so far, even when the library has failed. */
  async text(): Promise<string> {
    await this.saving.flush();
    const { unstored, parts } = this;
    return (parts > 0 ? await readTakeText(this.library, this.take.id, parts) : '') + unstored;
  }

  private async save(): Promise<void> {
    const { take, unstored } = this;
    this.storedSeconds = take.seconds;
    await saveTakePart(this.library, take, this.parts, unstored);
    if (unstored) this.parts++;
    this.unstored = this.unstored.slice(unstored.length);
  }
}
