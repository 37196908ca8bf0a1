import { type Command, InvalidArgumentError, Option } from 'commander';
import type { HostFlags } from './host/run.ts';
import { numberBetween } from './options.ts';

const MOST_MACHINES = 64;
const NAME = /^\P{Cc}{1,64}$/u;

function machineNames(text: string): string[] {
  const names = [...new Set(text.split(/[\s,]+/).filter(Boolean))];
  if (names.length <= MOST_MACHINES && names.length > 0 && names.every((name) => NAME.test(name)))
    return names;
  throw new InvalidArgumentError(
    `Give 1 to ${MOST_MACHINES} names with commas between them, such as cbm1,dsp.`,
  );
}

function hostName(text: string): string {
  if (NAME.test(text.trim())) return text.trim();
  throw new InvalidArgumentError('Give a name of 1 to 64 characters.');
}

export function addHostCommand(program: Command): void {
  program
    .command('host')
    .description("play some of a stage's machines on this computer")
    .option('--join <url>', 'the Join link that "busker play" prints')
    .option(
      '--machines <names>',
      'the machines to claim, such as cbm1,dsp (default: those the stage moves here)',
      machineNames,
    )
    .option(
      '--name <name>',
      "what the stage calls this host (default: the computer's name and its machines)",
      hostName,
    )
    .addOption(
      new Option('--silent', "use no sound device, and run by the system's clock").conflicts('device'),
    )
    .option('--device <id>', 'the sound device; "list" names them (default: the system\'s)')
    .option('--trim <ms>', 'play this much later, or earlier if below 0', numberBetween(-500, 500), 0)
    .option('--record <file>', 'write what is played to a WAV file')
    .option('--seconds <n>', 'leave after this long', numberBetween(0.001, 1e7))
    .action(async (flags: HostFlags) => (await import('./host/run.ts')).runHost(flags));
}
