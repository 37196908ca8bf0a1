import { type Signal, signal } from '@preact/signals';
import { type Database, openDatabase, type Store, type Writing } from './database.ts';

const CAUSES: ReadonlyMap<string, string> = new Map([
  ['QuotaExceededError', "the browser's storage is full"],
  ['VersionError', 'a newer Busker has written the library'],
  ['SecurityError', 'the browser does not let this page store anything'],
]);

/** Why the library failed, as the end of a sentence. */
export function storageCause(error: unknown): string {
  const { name, message } = error as Error;
  return CAUSES.get(name) ?? String(message).replace(/\.$/, '');
}

/** The browser's store of sets, takes and samples. A connection that fails is tried afresh at the next use. */
export class Library {
  /** Each counts the writes to its store, in this tab and in others, so that a list knows when to read again. */
  readonly changes: Record<Store, Signal<number>> = {
    sets: signal(0),
    history: signal(0),
    samples: signal(0),
    takes: signal(0),
    takeParts: signal(0),
  };
  private readonly tabs: BroadcastChannel | undefined;
  private connection: Promise<Database> | undefined;

  constructor(tabs?: BroadcastChannel) {
    this.tabs = tabs;
    tabs?.addEventListener('message', ({ data }) => this.changed(data));
  }

  open(): Promise<Database> {
    const forget = (): void => {
      this.connection = undefined;
    };
    if (!this.connection) {
      this.connection = openDatabase(forget);
      this.connection.catch(forget);
    }
    return this.connection;
  }

  /** All of the work is stored, or none of it. It may wait for nothing but its transaction. */
  async write<Result>(stores: Store[], work: (writing: Writing) => Promise<Result>): Promise<Result> {
    const writing = (await this.open()).transaction(stores, 'readwrite');
    const ended = writing.done.then(
      () => undefined,
      (error) => error,
    );
    let result: Result;
    try {
      result = await work(writing);
    } catch (error) {
      abandon(writing);
      throw writing.error ?? error;
    }
    const failure = await ended;
    if (failure) throw failure;
    this.changed(stores);
    this.tabs?.postMessage(stores);
    return result;
  }

  private changed(stores: readonly Store[]): void {
    for (const store of stores) if (Object.hasOwn(this.changes, store)) this.changes[store].value++;
  }
}

function abandon(writing: Writing): void {
  try {
    writing.abort();
  } catch {
    // The failure has ended it already.
  }
}
