import type { Command } from 'commander';
import { STANDARD_RACK, specs } from '../machines/catalogue.ts';
import { type ControlSpec, type MachineSpec, namesOf, type SoundSpec } from '../machines/spec.ts';

const NAME_WIDTH = 22;

const names = (entry: SoundSpec | ControlSpec): string => namesOf(entry).join(', ').padEnd(NAME_WIDTH);

function soundLine(sound: SoundSpec): string {
  const variants = sound.variants > 1 ? ` [:0 to :${sound.variants - 1}]` : '';
  return `    ${names(sound)} ${sound.description}${variants}`;
}

function controlLine(control: ControlSpec): string {
  const { words, min, max, unit, description } = control;
  return `    ${names(control)} ${description} [${words?.join(', ') ?? `${min} to ${max}${unit ? ` ${unit}` : ''}`}]`;
}

function describe(spec: MachineSpec): string {
  const machines = STANDARD_RACK.filter(({ kind }) => kind === spec.kind).map(({ name }) => name);
  return [
    `${machines.join(', ')}: ${spec.title}, machine('${spec.kind}')`,
    '  Sounds',
    ...spec.sounds.map(soundLine),
    '  Controls',
    ...spec.controls.map(controlLine),
  ].join('\n');
}

function listSounds({ json }: { json?: boolean }): void {
  if (json) {
    const machines = STANDARD_RACK.map(({ name, kind }) => ({ machine: name, ...specs.get(kind) }));
    console.log(JSON.stringify(machines, undefined, 2));
    return;
  }
  const kinds = new Set(STANDARD_RACK.map(({ kind }) => kind));
  console.log(
    [...kinds]
      .flatMap((kind) => specs.get(kind) ?? [])
      .map(describe)
      .join('\n\n'),
  );
}

export function addSoundsCommand(program: Command): void {
  program
    .command('sounds')
    .description("list each machine's sounds and controls")
    .option('--json', 'print one JSON array, with an entry for each machine')
    .action(listSounds);
}
