import { REFERENCE, type ReferenceEntry } from '../../../language/reference.ts';
import { specs } from '../../../machines/catalogue.ts';
import type { ControlSpec, MachineSpec, SoundSpec } from '../../../machines/spec.ts';

/** An entry of the help: a function of the language, or one kind of machine's sound or control. */
export interface Topic extends Omit<ReferenceEntry, 'form'> {
  readonly form: ReferenceEntry['form'] | 'sound' | 'control' | 'machine' | 'word';
  readonly kind?: string;
  /** Its range, its variants or its words. */
  readonly facts?: string;
  readonly words?: readonly string[];
}

function soundTopic({ kind, title }: MachineSpec, sound: SoundSpec): Topic {
  const { name, aliases = [], description, example, variants } = sound;
  const facts = variants > 1 ? `${name}:0 to ${name}:${variants - 1}` : undefined;
  return {
    name,
    aliases,
    signature: name,
    description,
    example,
    facts,
    kind,
    form: 'sound',
    group: `${title} sounds`,
  };
}

function controlTopic({ kind, title }: MachineSpec, control: ControlSpec): Topic {
  const { name, aliases = [], description, example, unit, min, max, words } = control;
  return {
    name,
    aliases,
    signature: `${name}(${unit ?? (words ? 'word' : 'value')})`,
    description,
    example,
    facts: words?.join(' ') ?? `${min} to ${max} ${unit ?? ''}`.trim(),
    words,
    kind,
    form: 'control',
    group: `${title} controls`,
  };
}

export const TOPICS: readonly Topic[] = [
  ...REFERENCE,
  ...[...specs.values()].flatMap((spec) => [
    ...spec.sounds.map((sound) => soundTopic(spec, sound)),
    ...spec.controls.map((control) => controlTopic(spec, control)),
  ]),
];
