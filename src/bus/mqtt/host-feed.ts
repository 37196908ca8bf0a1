import type { Install, Phrase } from '../messages.ts';
import { pack } from './parcels.ts';
import type { Feed } from './schema.ts';

const PIECE_BYTES = 2 ** 15;
/** With no more than this on its way, a long sample holds up no phrase and no ping for long. */
const PIECES_IN_FLIGHT = 2;
const TRIGGERS_PER_PHRASE = 500;

/** The stage's end of the feed to one host. It knows which builds the host has been sent. */
export class HostFeed {
  private readonly publish: (message: Feed) => number;
  private readonly sentBytes = new Map<string, number>();
  private readonly installed = new Set<string>();
  private inFlight: number[] = [];

  /** `publish` gives each message's number. */
  constructor(publish: (message: Feed) => number) {
    this.publish = publish;
  }

  send(message: Feed): void {
    this.publish(message);
  }

  /** A dense phrase goes as several, cut between instants. */
  sendPhrase({ from, to, triggers }: Phrase): void {
    let first = 0;
    let begin = from;
    for (let index = TRIGGERS_PER_PHRASE; index < triggers.length; index++) {
      const end = triggers[index].begin;
      if (index - first < TRIGGERS_PER_PHRASE || end === triggers[index - 1].begin) continue;
      this.send({ type: 'phrase', from: begin, to: end, triggers: triggers.slice(first, index) });
      [first, begin] = [index, end];
    }
    this.send({ type: 'phrase', from: begin, to, triggers: triggers.slice(first) });
  }

  /** Begins again, for a host that has these parcels and may have missed anything else. */
  sync(parcels: readonly string[]): void {
    this.sentBytes.clear();
    this.installed.clear();
    this.inFlight = [];
    for (const id of parcels) this.sentBytes.set(id, Number.POSITIVE_INFINITY);
    this.send({ type: 'sync' });
  }

  acknowledge(number: number): void {
    this.inFlight = this.inFlight.filter((piece) => piece > number);
  }

  /** Sends as much of a build as there is room for. True once the host can play a trigger that is sent next. */
  ship(install: Install): boolean {
    if (this.installed.has(install.build)) return true;
    for (const { id, bytes } of pack(install)) {
      while ((this.sentBytes.get(id) ?? -1) < bytes.length) {
        // A short parcel never waits behind a long one, or one machine's sample would hold up the others.
        if (bytes.length > PIECE_BYTES && this.inFlight.length >= PIECES_IN_FLIGHT) return false;
        const offset = this.sentBytes.get(id) ?? 0;
        const piece = bytes.subarray(offset, offset + PIECE_BYTES);
        const number = this.publish({ type: 'parcel', id, size: bytes.length, offset, bytes: piece });
        this.inFlight.push(number);
        this.sentBytes.set(id, offset + piece.length);
      }
    }
    this.installed.add(install.build);
    this.send({ type: 'install', build: install.build });
    return true;
  }

  /** Lets the host drop the parcels of every other build. */
  keepOnly(installs: ReadonlyMap<string, Install>): void {
    for (const build of this.installed) if (!installs.has(build)) this.installed.delete(build);
    const wanted = new Set([...installs.values()].flatMap(pack).map(({ id }) => id));
    const unwanted = [...this.sentBytes.keys()].filter((id) => !wanted.has(id));
    for (const id of unwanted) this.sentBytes.delete(id);
    if (unwanted.length > 0) this.send({ type: 'keep', parcels: [...wanted] });
  }
}
