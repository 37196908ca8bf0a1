#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { addAsmCommand } from './asm.ts';
import { addCheckCommand } from './check.ts';
import { UserError } from './errors.ts';
import { addEventsCommand } from './events.ts';
import { addHostCommand } from './host.ts';
import { addPlayCommand } from './play.ts';
import { addRenderCommand } from './render.ts';
import { addSoundsCommand } from './sounds.ts';
import { addTraceCommand } from './trace.ts';

const program = new Command('busker').description(description).version(version);
addPlayCommand(program);
addHostCommand(program);
addCheckCommand(program);
addEventsCommand(program);
addRenderCommand(program);
addSoundsCommand(program);
addAsmCommand(program);
addTraceCommand(program);

// A reader such as `head` may close the pipe once it has seen enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  const { message } = error as Error;
  console.error(error instanceof UserError ? message : `busker: ${message}`);
  process.exit(1);
}
