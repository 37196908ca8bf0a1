import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FRAME_BYTES, HEADER_BYTES } from '../../../src/rack/wav.ts';
import { startProxy } from './proxy.ts';

export async function until(condition, what = String(condition)) {
  for (const deadline = Date.now() + 90_000; !(await condition()); await sleep(10)) {
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}`);
  }
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const isListening = (port) =>
  new Promise((answer) => {
    const socket = connect(port, '127.0.0.1', () => answer(Boolean(socket.destroy())));
    socket.on('error', () => answer(false));
  });

/** Real processes on loopback, with a folder of their own. `close` ends all that it started. */
export class Venue {
  folder = mkdtempSync(join(tmpdir(), 'busker-'));
  #cleanUps = [];
  #recordings = 0;

  atClose(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  async close() {
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) await cleanUp();
    rmSync(this.folder, { recursive: true, force: true });
  }

  run(program, words) {
    const PATH = [process.env.PATH, '/usr/sbin', '/usr/local/sbin', '/opt/homebrew/sbin'].join(delimiter);
    const child = spawn(program, words, {
      cwd: this.folder,
      env: { ...process.env, PATH, XDG_STATE_HOME: this.folder },
    });
    const running = {
      stdout: '',
      stderr: '',
      status: undefined,
      ended: once(child, 'close').then(([status, signal]) => {
        running.status = status ?? signal;
        return running.status;
      }),
      stop(signal = 'SIGTERM') {
        child.kill(signal);
        return running.ended;
      },
      /** Waits for output, and gives the match. */
      async says(pattern) {
        const find = () => pattern.exec(running.stdout + running.stderr);
        await until(() => find() || running.status !== undefined, pattern);
        if (!find()) throw new Error(`It ended without ${pattern}: ${running.stdout}${running.stderr}`);
        return find();
      },
    };
    for (const name of ['stdout', 'stderr']) {
      child[name].on('data', (text) => {
        running[name] += text;
      });
    }
    this.atClose(() => running.stop('SIGKILL'));
    return running;
  }

  busker(...words) {
    return this.run(process.execPath, [resolve('dist/cli/busker.js'), ...words]);
  }

  /** `link` always leads to loopback, whatever address was printed. */
  async play(...words) {
    const server = this.busker('play', '--port', '0', '--no-open', ...words);
    const [, url, printed] = await server.says(/^Stage: (\S+)\nJoin: (\S+)\n/m);
    const link = Object.assign(new URL(printed), { hostname: 'localhost' }).href;
    return Object.assign(server, { url, printed, link, port: Number(new URL(url).port) });
  }

  /** A host that records. `recording` gives its left channel, and the system's time at its first sample. */
  host(link, machines, ...words) {
    const file = join(this.folder, `host-${++this.#recordings}.wav`);
    const output = words.includes('--device') ? [] : ['--silent'];
    const host = this.busker(
      'host',
      '--join',
      link,
      '--machines',
      machines,
      '--record',
      file,
      ...output,
      ...words,
    );
    return Object.assign(host, {
      recording() {
        const wav = readFileSync(file);
        const samples = new Float32Array(Math.floor((wav.length - HEADER_BYTES) / FRAME_BYTES)).map(
          (_, frame) => wav.readIntLE(HEADER_BYTES + frame * FRAME_BYTES, 3) / 2 ** 23,
        );
        return {
          samples,
          rate: wav.readUInt32LE(24),
          start: Date.parse(/^Recording: .* from (\S+)/m.exec(host.stdout)[1]) / 1000,
        };
      },
    });
  }

  /** A proxy in front of the server of a Join link, and the link that leads through it. */
  async cable({ link, port }, options?) {
    const proxy = await startProxy(port, options);
    this.atClose(proxy.close);
    return Object.assign(proxy, { link: link.replace(`:${port}/`, `:${proxy.port}/`) });
  }

  /** Mosquitto 2.0 will not start with a WebSocket listener alone, so it also gets a socket file. */
  async mosquitto({ port, settings = [] } = {}) {
    const chosen = port ?? (await freePort());
    const lines = [
      ...(process.getuid() === 0 ? ['user root'] : []),
      'allow_anonymous true',
      'set_tcp_nodelay true',
      ...settings,
      'listener 0 mosquitto.socket',
      `listener ${chosen} 127.0.0.1`,
      'socket_domain ipv4',
      'protocol websockets',
    ];
    writeFileSync(join(this.folder, 'mosquitto.conf'), `${lines.join('\n')}\n`);
    const broker = this.run('mosquitto', ['-c', 'mosquitto.conf']);
    await broker.says(/ running/);
    await until(() => isListening(chosen));
    return Object.assign(broker, { port: chosen, url: `ws://127.0.0.1:${chosen}` });
  }
}
