import { get as plainGet } from 'node:http';
import { get as secureGet } from 'node:https';
import { text } from 'node:stream/consumers';
import { embeddedBroker } from '../../../src/bus/mqtt/join-link.ts';
import { Mirror } from '../../../src/bus/mqtt/mirror.ts';
import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { cycleAt, secondsAt } from '../../../src/bus/timeline.ts';
import { specs } from '../../../src/machines/catalogue.ts';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { buildProgram } from '../../../src/machines/programs.ts';
import { systemSeconds } from '../../../src/stage/engine/audio-clock.ts';
import { Conductor } from '../../../src/stage/engine/conductor.ts';
import { RackPlayer } from '../../../src/stage/engine/rack-player.ts';
import { StageSession } from '../../../src/stage/features/network/stage-session.ts';
import { onsets } from '../../support/measure.ts';
import { until } from './processes.ts';

const RATE = 16_000;
const AHEAD_SECONDS = 0.03;

/** What `busker play` tells the page at a URL of the network. */
export async function passAt(url) {
  const get = url.startsWith('https') ? secureGet : plainGet;
  const page = await new Promise((resolve, reject) => {
    get(url, { rejectUnauthorized: false }, (response) => resolve(text(response))).on('error', reject);
  });
  const [, content] = /name="busker-network" content="([^"]*)"/.exec(page);
  return content ? { broker: embeddedBroker(url), ...JSON.parse(decodeURIComponent(content)) } : undefined;
}

/** A machine that gives one loud sample for each note. Under the test runner, a real one may not keep up with real time. */
function clicker() {
  const nothing = () => {};
  let due = [];
  let rendered = 0;
  return {
    load: nothing,
    release: nothing,
    silence: nothing,
    snapshot: () => ({}),
    trigger: (_note, { frame }) => due.push(Math.round(frame)),
    render(left) {
      left.fill(0);
      for (const frame of due) if (frame < rendered + BLOCK_FRAMES) left[Math.max(0, frame - rendered)] = 0.5;
      rendered += BLOCK_FRAMES;
      due = due.filter((frame) => frame >= rendered);
    },
  };
}

/** The stage's worker and worklet without a browser, in real time. It records each of the `recorded` machines. */
export class NodeStage {
  conductor = new Conductor();
  report;
  #zero = systemSeconds();
  #frame = 0;
  #blocks = [];
  #toWorker = [];
  #toWorklet = [];

  static async open(venue, { url }, recorded = ['cbm3', 'cbm2']) {
    const stage = new NodeStage(await passAt(url), recorded);
    venue.atClose(() => stage.close());
    return stage;
  }

  constructor(pass, recorded) {
    const { conductor } = this;
    this.recorded = recorded;
    this.player = new RackPlayer(RATE, (message) => this.#toWorker.push(message));
    this.player.rack.boards = new Map([...specs.keys()].map((kind) => [kind, { kind, create: clicker }]));
    this.player.receive({ type: 'direct-outputs', machines: recorded });
    conductor.connect((message) => this.#toWorklet.push(message), { sampleRate: RATE, bufferSeconds: 0.01 });
    conductor.audioClock.add({ system: this.#zero, heard: 0 });
    conductor.events.on('report', (report) => {
      this.report = report;
    });
    // The real worker also builds firmware before it is played. Done later, it would hold up the pings.
    conductor.check('s("hat")');
    buildProgram('6502', EMPTY_SETUP);
    this.session = new StageSession(conductor, new Mirror(), pass, () => {});
    this.timer = setInterval(() => this.#turn(), 10);
  }

  get overview() {
    return this.session.end.overview;
  }

  get cycle() {
    const { timeline } = this.conductor.transport;
    return timeline ? cycleAt(timeline, systemSeconds() - this.#zero) : Number.NEGATIVE_INFINITY;
  }

  /** The name of the host that plays a machine now. */
  hostOf(machine) {
    return this.overview.hosts.find(({ machines }) => machines.includes(machine))?.name;
  }

  play(source) {
    this.conductor.perform({ do: 'evaluate', source });
  }

  untilCycle(cycle) {
    return until(() => this.cycle >= cycle);
  }

  /** Waits for a host to play a machine, and gives the next bar line. */
  async untilRemote(machine) {
    await until(() => this.hostOf(machine));
    return Math.max(0, Math.ceil(this.cycle));
  }

  /** When a cycle is heard, on the system's clock. */
  timeOf(cycle) {
    return this.#zero + secondsAt(this.conductor.transport.timeline, cycle);
  }

  recording(machine) {
    const samples = new Float32Array(this.#frame);
    const channel = this.recorded.indexOf(machine);
    for (const [index, block] of this.#blocks.entries()) samples.set(block[channel], index * BLOCK_FRAMES);
    return { samples, rate: RATE, start: this.#zero };
  }

  /** The cycles of a recording's ticks within a span, each to the nearest sixteenth. */
  ticksIn(recording, from, to) {
    const { timeline } = this.conductor.transport;
    return onsets(recording, 0.01, 0.01)
      .map((time) => Math.round(16 * cycleAt(timeline, recording.start + time - this.#zero)) / 16 + 0)
      .filter((cycle) => cycle >= from && cycle < to);
  }

  close() {
    clearInterval(this.timer);
    this.closed ??= this.session.close();
    return this.closed;
  }

  #turn() {
    const block = () => new Float32Array(BLOCK_FRAMES);
    const mix = [block(), block()];
    const end = (systemSeconds() - this.#zero + AHEAD_SECONDS) * RATE;
    for (; this.#frame < end; this.#frame += BLOCK_FRAMES) {
      this.#blocks.push(this.recorded.map(block));
      this.player.process(this.#frame, mix, this.#blocks.at(-1));
    }
    // Only now, as a real worklet would have played on while the worker was compiling.
    for (const message of this.#toWorklet.splice(0)) this.player.receive(message);
    for (const message of this.#toWorker.splice(0)) this.conductor.hear(message);
  }
}
