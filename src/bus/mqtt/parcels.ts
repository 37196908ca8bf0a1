import * as v from 'valibot';
import type { Install } from '../messages.ts';
import { type Feed, MANIFEST } from './schema.ts';
import { randomId } from './topics.ts';

/** What a host will hold at once. */
const MOST_HELD_BYTES = 2 ** 29;

export interface Parcel {
  readonly id: string;
  readonly bytes: Uint8Array;
}

const fileIds = new WeakMap<Uint8Array, string>();
const packed = new WeakMap<Install, readonly Parcel[]>();

/** A build's files, and last its manifest, which has the build's own id. */
export function pack(install: Install): readonly Parcel[] {
  const known = packed.get(install);
  if (known) return known;
  const { build, kind, setup } = install;
  const files = setup.files.map(({ path, bytes }) => {
    const id = fileIds.get(bytes) ?? randomId();
    fileIds.set(bytes, id);
    return { id, path, bytes };
  });
  const manifest = { ...setup, kind, files: files.map(({ id, path }) => ({ path, parcel: id })) };
  const parcels = [...files, { id: build, bytes: new TextEncoder().encode(JSON.stringify(manifest)) }];
  packed.set(install, parcels);
  return parcels;
}

/** A host's store of parcels, which come in pieces. */
export class ParcelStore {
  private readonly parcels = new Map<string, { readonly bytes: Uint8Array; filled: number }>();

  get whole(): string[] {
    return [...this.parcels.keys()].filter((id) => this.find(id));
  }

  /** False if the piece does not follow on from the last, or does not fit. */
  add({ id, size, offset, bytes }: Extract<Feed, { type: 'parcel' }>): boolean {
    if (offset === 0) {
      this.parcels.delete(id);
      const held = [...this.parcels.values()].reduce((sum, parcel) => sum + parcel.bytes.length, 0);
      if (held + size > MOST_HELD_BYTES) return false;
      this.parcels.set(id, { bytes: new Uint8Array(size), filled: 0 });
    }
    const parcel = this.parcels.get(id);
    if (parcel?.filled !== offset || offset + bytes.length > parcel.bytes.length) return false;
    parcel.bytes.set(bytes, offset);
    parcel.filled += bytes.length;
    return true;
  }

  keepOnly(ids: readonly string[]): void {
    for (const id of this.parcels.keys()) if (!ids.includes(id)) this.parcels.delete(id);
  }

  /** Throws if a part of the build is missing or malformed. */
  unpack(build: string): Install {
    const { kind, files, ...parts } = v.parse(
      MANIFEST,
      JSON.parse(new TextDecoder().decode(this.take(build))),
    );
    const setup = { ...parts, files: files.map(({ path, parcel }) => ({ path, bytes: this.take(parcel) })) };
    return { type: 'install', build, kind, setup };
  }

  private find(id: string): Uint8Array | undefined {
    const parcel = this.parcels.get(id);
    return parcel && parcel.filled === parcel.bytes.length ? parcel.bytes : undefined;
  }

  private take(id: string): Uint8Array {
    const bytes = this.find(id);
    if (!bytes) throw new Error('a part of it did not arrive');
    return bytes;
  }
}
