import { NOTE_MACHINE } from '../machines/catalogue.ts';
import { BARE, type Controls } from './datum.ts';
import type { Range } from './diagnostic.ts';
import type { Draft, DraftMachine, Sound } from './draft.ts';
import { listed, nearest, quoted, unknownName } from './nearest.ts';
import { SetError } from './set-error.ts';

const LAYOUTS = ['grid', 'wall', 'sequencer'];

export interface Route {
  readonly machine: DraftMachine;
  readonly sound: Sound;
}

const playersOf = (draft: Draft, sound: string): DraftMachine[] =>
  [...draft.machines.values()].filter(({ sounds }) => sounds.has(sound));

function unknownSound(draft: Draft, word: string, range: Range): SetError {
  if (/[\s*<[]/.test(word)) {
    return new SetError(
      `There is no sound called ${quoted(word)}. A pattern goes between double quotes.`,
      range,
    );
  }
  const sounds = [...draft.machines.values()].flatMap(({ sounds }) => [...sounds.keys()]);
  return new SetError(unknownName('sound', word, new Set(sounds), '`busker sounds` lists them.'), range);
}

export function checkSound(draft: Draft, word: string, range: Range): void {
  for (const { sounds } of draft.machines.values()) if (sounds.has(word)) return;
  throw unknownSound(draft, word, range);
}

export function checkLayout(draft: Draft, word: string, range: Range): void {
  if (LAYOUTS.includes(word) || draft.machines.has(word)) return;
  const names = [...LAYOUTS, ...draft.machines.keys()];
  throw new SetError(
    unknownName('view', word, names, "A view is grid, wall, sequencer or a machine's name."),
    range,
  );
}

/** Finds the machine and the sound for an event, once the whole set has been read. */
export class Router {
  private readonly draft: Draft;
  private readonly homes = new Map<string, DraftMachine>();

  constructor(draft: Draft) {
    this.draft = draft;
  }

  /** Nothing, for an event that names no sound, note or machine. */
  route(controls: Controls, range: Range): Route | undefined {
    const { to, s, note, n, [BARE]: bare } = controls;
    const word = s === undefined ? undefined : String(s);
    if (to !== undefined) {
      const machine = this.draft.machine(String(to), range);
      const named = typeof bare === 'string' && machine.sounds.has(bare) ? bare : undefined;
      return this.on(machine, word ?? named, range);
    }
    if (word !== undefined) return this.on(this.homeOf(word, range), word, range);
    return note === undefined && n === undefined
      ? undefined
      : this.on(this.noteMachine(range), undefined, range);
  }

  private on(machine: DraftMachine, word = machine.spec.defaultSound, range: Range): Route {
    const sound = machine.sounds.get(word);
    if (sound) return { machine, sound };
    const players = playersOf(this.draft, word).map(({ name }) => name);
    if (players.length === 0) throw unknownSound(this.draft, word, range);
    const near = nearest(word, machine.sounds.keys());
    const advice = `Send it to ${listed(players, 'or')}${near ? `, or play ${quoted(near)}` : ''}.`;
    throw new SetError(`${machine.name} has no sound called ${quoted(word)}. ${advice}`, range);
  }

  /** The set's own sound comes first, then the machine for notes, then the home that a machine declares. */
  private homeOf(word: string, range: Range): DraftMachine {
    const known = this.homes.get(word);
    if (known) return known;
    const players = playersOf(this.draft, word);
    const home =
      players.find(({ additions }) =>
        additions.some((added) => added.kind !== 'script' && added.part.name === word),
      ) ??
      players.find(({ name, sounds }) => name === NOTE_MACHINE && sounds.get(word)?.pitched) ??
      players.find(({ name, sounds }) => sounds.get(word)?.home === name) ??
      players.at(0);
    if (!home) throw unknownSound(this.draft, word, range);
    this.homes.set(word, home);
    return home;
  }

  private noteMachine(range: Range): DraftMachine {
    const { machines } = this.draft;
    const [first] = machines.values();
    return machines.get(NOTE_MACHINE) ?? this.homeOf(first.spec.defaultSound, range);
  }
}
