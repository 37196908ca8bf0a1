import type { Desk } from '../bus/desk.ts';
import type { Routine, Script, Tune } from '../bus/setup.ts';
import { STANDARD_RACK, specs } from '../machines/catalogue.ts';
import { type MachineSpec, namesOf, type SoundSpec } from '../machines/spec.ts';
import type { Range } from './diagnostic.ts';
import { MAX_MACHINES, MAX_TRACKS } from './limits.ts';
import { listed, quoted, unknownName } from './nearest.ts';
import type { Part } from './part.ts';
import type { Slider } from './score.ts';
import { type Fault, SetError, SetTooLarge } from './set-error.ts';

/** Something that a set adds to a machine, with the place of its source. */
export type Addition = { readonly range: Range } & (
  | { readonly kind: 'routine'; readonly part: Routine }
  | { readonly kind: 'tune'; readonly part: Tune }
  | { readonly kind: 'script'; readonly part: Script }
);

export type Sound = Pick<SoundSpec, 'name' | 'pitched' | 'home'>;

export interface DraftMachine {
  readonly name: string;
  readonly spec: MachineSpec;
  /** By name and by alias, the set's own among them. */
  readonly sounds: Map<string, Sound>;
  readonly additions: Addition[];
}

export interface DraftTrack {
  readonly name: string;
  readonly muted: boolean;
  readonly part: Part;
  readonly range: Range;
  /** Where a message about the whole track points. */
  readonly label: Range;
}

export interface DraftScene {
  readonly name: string;
  readonly bars: number;
  readonly cps?: number;
  readonly tracks: readonly DraftTrack[];
  readonly range: Range;
}

/** A track's name without the `_` that mutes it. */
export function readLabel(label: string): { name: string; muted: boolean } {
  const muted = label.startsWith('_');
  return { name: muted ? label.slice(1) : label, muted };
}

/** All that a set has declared so far. Its ranges are those of the clean text. */
export class Draft {
  readonly machines = new Map<string, DraftMachine>();
  readonly tracks: DraftTrack[] = [];
  readonly scenes: DraftScene[] = [];
  /** By the offset of the call, since a function may reach one slider many times. */
  readonly sliders = new Map<number, Slider>();
  readonly warnings = new Map<string, Fault>();
  desk: Desk = [];
  tempo: { readonly cps: number; readonly range: Range } | undefined;
  quantize = 1;
  private trackCount = 0;
  private waiting: (() => void)[] | undefined = [];

  constructor() {
    for (const { name, kind } of STANDARD_RACK) this.addMachine(name, kind, { from: 0, to: 0 });
  }

  warn(message: string, range: Range): void {
    this.warnings.set(`${range.from} ${message}`, { message, range });
  }

  /** Puts off a check until the whole set is read, because a sound or a machine may be declared below its use. */
  checkLater(check: () => void): void {
    this.waiting?.push(check);
  }

  /** Hands over the checks. Functions that are applied during play repeat them, so no more are taken. */
  takeChecks(): readonly (() => void)[] {
    const checks = this.waiting ?? [];
    this.waiting = undefined;
    return checks;
  }

  /** Adds to the top-level tracks or to a scene's. Of two with one name, the later plays. */
  addTrack(tracks: DraftTrack[], track: DraftTrack): void {
    if (++this.trackCount > MAX_TRACKS) {
      throw new SetTooLarge(`The set has more than ${MAX_TRACKS} tracks, which is the limit.`, track.label);
    }
    const twin = track.muted ? -1 : tracks.findIndex(({ name, muted }) => name === track.name && !muted);
    if (twin >= 0) {
      this.warn(
        `A later track is called ${quoted(track.name)} too, and plays in place of this one.`,
        tracks[twin].label,
      );
      tracks[twin] = { ...tracks[twin], muted: true };
    }
    tracks.push(track);
  }

  addMachine(name: string, kind: string, range: Range): DraftMachine {
    const spec = specs.get(kind);
    if (!spec) {
      const kinds = listed([...specs.keys()].map(quoted), 'and');
      throw new SetError(
        `${unknownName('kind of machine', kind, specs.keys())} The kinds are ${kinds}.`,
        range,
      );
    }
    if (this.machines.has(name))
      throw new SetError(`There is a machine called ${quoted(name)} already.`, range);
    if (this.machines.size >= STANDARD_RACK.length + MAX_MACHINES) {
      throw new SetTooLarge(`The set adds more than ${MAX_MACHINES} machines, which is the limit.`, range);
    }
    const sounds = spec.sounds.flatMap((sound) => namesOf(sound).map((word) => [word, sound] as const));
    const machine = { name, spec, sounds: new Map(sounds), additions: [] };
    this.machines.set(name, machine);
    return machine;
  }

  machine(name: string, range: Range): DraftMachine {
    const machine = this.machines.get(name);
    if (machine) return machine;
    const names = [...this.machines.keys()];
    throw new SetError(unknownName('machine', name, names, `The rack has ${listed(names, 'and')}.`), range);
  }
}
