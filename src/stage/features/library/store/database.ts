import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from 'idb';
import type { Desk } from '../../../../bus/desk.ts';

/** What the performer's hands had set, which the text does not hold. */
export interface Place {
  readonly desk: Desk;
  readonly muted: readonly string[];
  readonly soloed: readonly string[];
  readonly hold: boolean;
  readonly scene?: string;
}

/** Times are milliseconds since 1970. */
export interface SavedSet {
  readonly id: string;
  readonly name: string;
  readonly source: string;
  readonly modified: number;
  /** When it was last opened or played, and when it went into the bin. */
  readonly used: number;
  readonly deleted?: number;
  readonly place?: Place;
  /** For a set that `busker play` serves: the text that its file last held. */
  readonly synced?: string;
}

/** One text in a set's history. `replaced` is a text that gave way to its file or to an older one. */
export interface Moment {
  readonly set: string;
  readonly time: number;
  readonly source: string;
  readonly outcome: 'played' | 'failed' | 'replaced';
}

export interface Sample {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export interface SavedTake {
  readonly id: string;
  readonly name: string;
  readonly started: number;
  /** The first and the last cycle that it is known to have played. */
  readonly from: number;
  readonly to: number;
  readonly seconds: number;
}

/** A take's file is its parts in order, so that logging only ever adds. */
export interface TakePart {
  readonly take: string;
  readonly index: number;
  readonly text: string;
}

interface Schema extends DBSchema {
  sets: { key: string; value: SavedSet };
  history: { key: [string, number]; value: Moment };
  samples: { key: string; value: Sample };
  takes: { key: string; value: SavedTake };
  takeParts: { key: [string, number]; value: TakePart };
}

export type Database = IDBPDatabase<Schema>;
export type Store = StoreNames<Schema>;
export type Writing = IDBPTransaction<Schema, Store[], 'readwrite'>;

const DATABASE_NAME = 'busker';

/** Step N brings version N to version N + 1. A released step never changes. */
const MIGRATIONS: readonly ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore('sets', { keyPath: 'id' });
    database.createObjectStore('history', { keyPath: ['set', 'time'] });
    database.createObjectStore('samples', { keyPath: 'path' });
    database.createObjectStore('takes', { keyPath: 'id' });
    database.createObjectStore('takeParts', { keyPath: ['take', 'index'] });
  },
];

/** `onClosed` is called when the browser, or a newer Busker in another tab, takes the connection away. */
export async function openDatabase(onClosed: () => void): Promise<Database> {
  const database = await openDB<Schema>(DATABASE_NAME, MIGRATIONS.length, {
    upgrade(upgrading, oldVersion): void {
      for (const migrate of MIGRATIONS.slice(oldVersion)) migrate(upgrading);
    },
    blocking(): void {
      database.close();
      onClosed();
    },
    terminated: onClosed,
  });
  return database;
}

/** The moments of one set, or the parts of one take. */
export const allOf = (id: string, below = Number.POSITIVE_INFINITY): IDBKeyRange =>
  IDBKeyRange.bound([id, Number.NEGATIVE_INFINITY], [id, below], false, true);

/** `crypto.randomUUID` is missing over plain HTTP, where text must still be saved. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** The name itself if it is free, or else with the first number that is. */
export function freeName(name: string, taken: readonly string[]): string {
  const stem = name.replace(/ \(\d+\)$/, '');
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${stem} (${number})`;
  return free;
}
