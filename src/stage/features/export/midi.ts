import { type MidiEvent, writeMidi } from 'midi-file';
import type { Note } from '../../../bus/note.ts';
import { type Anchor, BEATS_PER_CYCLE } from '../../../bus/timeline.ts';
import { specs } from '../../../machines/catalogue.ts';
import type { Action } from '../../../sequencer/action.ts';
import type { PlacedOnset } from '../../../sequencer/track-reader.ts';

const TICKS_PER_BEAT = 960;
const LONGEST_BEAT_MICROSECONDS = 2 ** 24 - 1;
/** Channels count from 0 here. */
const DRUM_CHANNEL = 9;
const MELODIC_CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15];
const MIDDLE_C = 60;
const WOOD_BLOCK = 76;
/** General MIDI's percussion keys, by a sound's variant. */
const DRUM_KEYS: ReadonlyMap<string, readonly number[]> = new Map([
  ['kick', [36]],
  ['snare', [38]],
  ['clap', [39]],
  ['hat', [42, 42, 42, 42, 46, 46, 46, 46]],
  ['tom', [41, 41, 43, 45, 47, 48, 50, 50]],
]);

const PITCHED = new Set(
  [...specs.values()].flatMap(({ sounds }) =>
    sounds.filter(({ pitched }) => pitched).map(({ name }) => name),
  ),
);

type Bare<Event> = Event extends unknown ? Omit<Event, 'deltaTime'> : never;
type Timed = { readonly tick: number; readonly event: Bare<MidiEvent> };

interface Key {
  readonly channel: number;
  readonly noteNumber: number;
  readonly velocity: number;
}

interface Track {
  readonly channel: number;
  readonly notes: (Key & { readonly on: number; off: number })[];
  readonly others: Timed[];
}

const tickOf = (cycle: number): number => Math.round(cycle * BEATS_PER_CYCLE * TICKS_PER_BEAT);

/** The library writes a character as one byte, so a name goes in as its UTF-8. */
const asBytes = (text: string): string =>
  String.fromCharCode(...new TextEncoder().encode(text.slice(0, 200)));

function keyOf({ sound, variant, pitch, controls }: Note, channel: number): Key {
  const velocity = Math.round(127 * Math.min(1, controls.gain ?? 1));
  const drums = DRUM_KEYS.get(sound);
  if (!drums && (pitch !== undefined || PITCHED.has(sound))) {
    return { channel, noteNumber: Math.round(pitch ?? MIDDLE_C), velocity };
  }
  return { channel: DRUM_CHANNEL, noteNumber: drums?.[variant % drums.length] ?? WOOD_BLOCK, velocity };
}

/** A key cannot be down twice, so a note ends where the next on its key begins. */
function noteEvents(notes: Track['notes']): Timed[] {
  const latest = new Map<number, Track['notes'][number]>();
  for (const note of notes.sort((a, b) => a.on - b.on)) {
    const before = latest.get(note.channel * 128 + note.noteNumber);
    if (before) before.off = Math.min(before.off, note.on);
    latest.set(note.channel * 128 + note.noteNumber, note);
  }
  const heard = notes.filter(({ on, off }) => off > on);
  return [
    ...heard.map(
      ({ off, channel, noteNumber }): Timed => ({
        tick: off,
        event: { type: 'noteOff', channel, noteNumber, velocity: 0 },
      }),
    ),
    ...heard.map(({ on, off: _off, ...key }): Timed => ({ tick: on, event: { type: 'noteOn', ...key } })),
  ];
}

/** Events of one tick stay in the order given. */
function trackChunk(name: string, timed: Timed[], end: number): MidiEvent[] {
  const all: Timed[] = [
    { tick: 0, event: { type: 'trackName', text: asBytes(name) } },
    ...timed.sort((a, b) => a.tick - b.tick),
    { tick: end, event: { type: 'endOfTrack' } },
  ];
  return all.map(({ tick, event }, index) => ({ ...event, deltaTime: tick - (all[index - 1]?.tick ?? 0) }));
}

/** Gathers a performance into a Standard MIDI File of format 1: the tempo map, and then a track for each track. */
export class MidiScore {
  private readonly end: number;
  private readonly tracks = new Map<string, Track>();
  private readonly tempos: Timed[] = [];
  private cps = 0;

  constructor(cycles: number) {
    this.end = tickOf(cycles);
  }

  /** In order of time. */
  addTempo({ cycle, cps }: Anchor): void {
    if (cps === this.cps || tickOf(cycle) >= this.end) return;
    this.cps = cps;
    const microsecondsPerBeat = Math.min(
      LONGEST_BEAT_MICROSECONDS,
      Math.round(1e6 / (cps * BEATS_PER_CYCLE)),
    );
    this.tempos.push({ tick: tickOf(cycle), event: { type: 'setTempo', microsecondsPerBeat } });
  }

  /** `isHeard` is false for a machine that only draws. */
  addOnset({ track: name, begin, onset: { play, midi, length } }: PlacedOnset, isHeard: boolean): void {
    if (play && isHeard) this.addNote(name, keyOf(play.note, this.track(name).channel), begin, length);
    if (!midi) return;
    const { pitch, velocity, controller } = midi;
    const channel = midi.channel - 1;
    if (pitch !== undefined) this.addNote(name, { channel, noteNumber: pitch, velocity }, begin, length);
    if (!controller) return;
    const event = {
      type: 'controller',
      channel,
      controllerType: controller.number,
      value: controller.value,
    } as const;
    this.track(name).others.push({ tick: tickOf(begin), event });
  }

  /** What was played on a keyboard gets a track for each machine. */
  addKeyboard(actions: readonly Action[]): void {
    const releases = new Map<number, number>();
    for (const action of actions.toReversed()) {
      if (action.do === 'release') releases.set(action.key, action.at);
      if (action.do !== 'note') continue;
      const name = `keys on ${action.machine}`;
      const length = (releases.get(action.key) ?? Number.POSITIVE_INFINITY) - action.at;
      this.addNote(name, keyOf(action.note, this.track(name).channel), action.at, length);
    }
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    const signature = {
      type: 'timeSignature',
      numerator: 4,
      denominator: 4,
      metronome: 24,
      thirtyseconds: 8,
    } as const;
    const tracks = [
      trackChunk('tempo', [{ tick: 0, event: signature }, ...this.tempos], this.end),
      ...[...this.tracks].map(([name, { notes, others }]) =>
        trackChunk(name, [...others, ...noteEvents(notes)], this.end),
      ),
    ];
    return new Uint8Array(
      writeMidi({ header: { format: 1, numTracks: tracks.length, ticksPerBeat: TICKS_PER_BEAT }, tracks }),
    );
  }

  private addNote(name: string, key: Key, begin: number, length: number): void {
    const on = tickOf(begin);
    const off = Math.min(this.end, Math.max(on + 1, tickOf(begin + length)));
    if (key.velocity > 0) this.track(name).notes.push({ ...key, on, off });
  }

  private track(name: string): Track {
    const channel = MELODIC_CHANNELS[this.tracks.size % MELODIC_CHANNELS.length];
    const track = this.tracks.get(name) ?? { channel, notes: [], others: [] };
    this.tracks.set(name, track);
    return track;
  }
}
