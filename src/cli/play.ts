import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import open from 'open';
import { UserError } from './errors.ts';
import { brokerLogin, brokerUrl, numberBetween } from './options.ts';
import type { NetworkFlags } from './server/network.ts';
import { serveSet } from './server/set-file.ts';
import { StageServer } from './server/stage-server.ts';

/** A browser keeps its library by port, so the default never wanders. */
const DEFAULT_PORT = 8032;

interface PlayOptions extends NetworkFlags {
  readonly port: number;
  readonly open: boolean;
}

function builtPage(): string {
  const folder = join(dirname(fileURLToPath(import.meta.url)), '..', 'stage');
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new UserError('busker: the stage has not been built. Run "npm run build".');
}

async function openBrowser(url: string): Promise<void> {
  const giveUp = (): void => console.error('No browser could be opened. Open the link yourself.');
  try {
    (await open(url)).on('error', giveUp);
  } catch {
    giveUp();
  }
}

async function play(set: string | undefined, options: PlayOptions): Promise<void> {
  const { lanOptions, openNetwork } = await import('./server/network.ts');
  const lan = options.lan ? await lanOptions() : undefined;
  const server = new StageServer({ folder: builtPage(), ...lan });
  if (set !== undefined) serveSet(server, set);
  await server.listen(options.port);
  const invitation = await openNetwork(server, options, lan);
  console.log(`Stage: ${server.url}\n${invitation}`);
  if (options.open) await openBrowser(server.url);
}

export function addPlayCommand(program: Command): void {
  program
    .command('play', { isDefault: true })
    .description('serve the stage and open it in a browser')
    .argument('[set]', 'a .busk file to open')
    .option(
      '--port <number>',
      'the port to serve on; 0 takes any that is free',
      numberBetween(0, 65_535, 'whole'),
      DEFAULT_PORT,
    )
    .option('--no-open', 'do not open a browser')
    .option('--lan', 'let other computers join, over HTTPS')
    .option(
      '--broker <url>',
      'use this MQTT broker (ws:// or wss://) in place of the built-in one',
      brokerUrl,
    )
    .option(
      '--stage-login <user:password>',
      "the stage's own login at that broker, which hosts are not told",
      brokerLogin,
    )
    .option('--new-link', 'make every earlier Join link void')
    .action(play);
}
