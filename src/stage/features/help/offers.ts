import { NOTE_MACHINE, specs } from '../../../machines/catalogue.ts';
import { namesOf, soundOn } from '../../../machines/spec.ts';
import type { Outline } from '../../../sequencer/outlook.ts';
import type { Place } from './place.ts';
import { TOPICS, type Topic } from './topics.ts';

export type Machines = Outline['machines'];

const SOUND_CALLS = ['s', 'sound'];
const MACHINE_CALLS = ['to', 'view', 'desk', 'routine', 'script'];

/** Every word between the brackets of the named functions. */
function wordsGivenTo(names: readonly string[], track: string): string[] {
  const calls = track.matchAll(new RegExp(`\\b(?:${names.join('|')})\\(((?:"[^"\n]*"|[^)])*)`, 'g'));
  return [...calls].flatMap(([, inside]) => inside.match(/[a-z_]\w*/gi) ?? []);
}

function homeOf(word: string, machines: Machines): Machines[number] | undefined {
  return (
    machines.find(({ sounds }) => sounds.includes(word)) ??
    machines.find(({ name, kind }) => name === NOTE_MACHINE && soundOn(specs.get(kind), word)?.pitched) ??
    machines.find(({ name, kind }) => soundOn(specs.get(kind), word)?.home === name) ??
    machines.find(({ kind }) => soundOn(specs.get(kind), word))
  );
}

/** The machines that a track names with `.to()`, or all of them. */
function namedMachines(track: string, machines: Machines): Machines {
  const words = wordsGivenTo(['to'], track);
  const named = machines.filter(({ name }) => words.includes(name));
  return named.length > 0 ? named : machines;
}

/** The machines that a track will reach, as far as its text tells. */
export function machinesOf(track: string, machines: Machines): Machines {
  const named = namedMachines(track, machines);
  if (named !== machines) return named;
  const homes = wordsGivenTo(SOUND_CALLS, track).flatMap((word) => homeOf(word, machines) ?? []);
  if (homes.length > 0) return homes;
  const forNotes = /\b(?:note|n)\(/.test(track) ? machines.filter(({ name }) => name === NOTE_MACHINE) : [];
  return forNotes.length > 0 ? forNotes : machines;
}

function plainTopic(name: string, form: Topic['form'], group: string, description = ''): Topic {
  return { name, aliases: [], signature: name, description, example: '', group, form };
}

function machineTopics(machines: Machines): Topic[] {
  return machines.map(({ name, kind }) => {
    const { title = kind, description, defaultSound } = specs.get(kind) ?? {};
    return {
      ...plainTopic(name, 'machine', title, description),
      example: `s("${defaultSound}").to(${name})`,
    };
  });
}

function declaredBy(form: Topic['form'], machines: Machines): Topic[] {
  return TOPICS.filter((topic) => topic.form === form && machines.some(({ kind }) => kind === topic.kind));
}

function soundTopics(track: string, machines: Machines): Topic[] {
  const named = namedMachines(track, machines);
  const own = named.flatMap(({ name, sounds }) =>
    sounds.map((sound) => plainTopic(sound, 'sound', name, `A sound that this set adds to ${name}.`)),
  );
  // Of the sounds that share a name, the one that would play comes first.
  const plays = ({ name, kind }: Topic): number => Number(homeOf(name, named)?.kind === kind);
  return [...own, ...declaredBy('sound', named).sort((a, b) => plays(b) - plays(a))];
}

function inString({ call = '', track }: Place, machines: Machines): Topic[] {
  const words = (list: readonly string[]): Topic[] => list.map((word) => plainTopic(word, 'word', call));
  if (SOUND_CALLS.includes(call)) return soundTopics(track, machines);
  if (call === 'to') return machineTopics(machines);
  if (call === 'view') return [...words(['grid', 'wall']), ...machineTopics(machines)];
  if (call === 'machine') return words([...specs.keys()]);
  const controls = declaredBy('control', machinesOf(track, machines));
  return words(controls.find((control) => namesOf(control).includes(call))?.words ?? []);
}

/** What may be written at a place, for the machine that its track plays on. Where names repeat, the first is meant. */
export function topicsAt(place: Place, machines: Machines): Topic[] {
  if (place.within === 'other') return [];
  if (place.within === 'string') return inString(place, machines);
  const controls = declaredBy('control', machinesOf(place.track, machines));
  const language = TOPICS.filter(({ kind }) => kind === undefined);
  if (place.afterDot) {
    return [...controls, ...language.filter(({ form, group }) => form !== 'value' && group !== 'The set')];
  }
  const wantsMachine = MACHINE_CALLS.includes(place.call ?? '');
  return [...machineTopics(machines), ...(wantsMachine && !place.word ? [] : [...language, ...controls])];
}

/** What the word at a place means. */
export function topicAt(place: Place, machines: Machines): Topic | undefined {
  return topicsAt(place, machines).find((topic) => namesOf(topic).includes(place.word));
}
