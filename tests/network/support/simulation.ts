import { HostEnd } from '../../../src/bus/mqtt/host-end.ts';
import { Mirror } from '../../../src/bus/mqtt/mirror.ts';
import { Post } from '../../../src/bus/mqtt/post.ts';
import { hostFilters, PRESENCE, stageFilters, writeTopic } from '../../../src/bus/mqtt/topics.ts';
import { cycleAt, secondsAt } from '../../../src/bus/timeline.ts';
import { specs } from '../../../src/machines/catalogue.ts';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { Rack } from '../../../src/rack/rack.ts';
import { takeReport } from '../../../src/rack/report.ts';
import { Conductor } from '../../../src/stage/engine/conductor.ts';
import { launchOn } from '../../../src/stage/engine/rack-player.ts';
import { joinConductor } from '../../../src/stage/features/network/join-conductor.ts';

export const ROOM = '0123456789ab';
const RATE = 16_000;
const STEP = 0.001;

const patterns = new Map();

function matches(filter, topic) {
  if (!patterns.has(filter)) patterns.set(filter, new RegExp(`^${filter.replaceAll('+', '[^/]+')}$`));
  return patterns.get(filter).test(topic);
}

/** A computer with a clock, a rack and a cable of its own. Its machines make no sound, and note when they would. */
class Computer {
  notes = [];
  installs = [];
  isLinked = true;
  isAlive = true;
  dueAt = { up: 0, down: 0 };

  constructor(
    world,
    role,
    { delay = 0.0001, jitter = 0.0005, ppm = 0, latency = 0.02, bytesPerSecond = 1e7 },
  ) {
    Object.assign(this, { world, role, delay, jitter, ppm, latency, bytesPerSecond, born: world.time });
    this.id = (++world.ids).toString(16).padStart(12, '0');
    // Hosts' clocks are wrong by up to an hour.
    this.epoch = 1.8e9 + (role === 'host' ? 3600 * world.random() : 0);
    this.post = new Post({ room: ROOM, role, id: this.id }, (topic, payload) =>
      world.publish(this, topic, payload),
    );
    this.rack = new Rack(
      RATE,
      new Map([...specs.keys()].map((kind) => [kind, { kind, create: () => this.#machine() }])),
    );
    world.computers.push(this);
  }

  now = () => this.epoch + this.world.time * (1 + this.ppm / 1e6);
  heardAt = (now) => now - this.epoch - this.born * (1 + this.ppm / 1e6) - this.latency;

  /** Renders up to the present, and says whether there was anything to render. */
  render() {
    const isDue = this.rack.frame / RATE <= this.heardAt(this.now()) + this.latency;
    if (isDue) this.rack.process();
    return isDue;
  }

  /** A cut that both ends notice, or with `quietly` one that neither does. */
  cut(quietly = false) {
    if (!quietly)
      this.world.publish(
        this,
        writeTopic({ room: ROOM, role: this.role, sender: this.id, kind: PRESENCE[this.role] }),
        '',
      );
    this.isLinked = false;
  }

  mend() {
    this.isLinked = true;
    this.end.connected?.();
  }

  kill() {
    this.cut();
    this.isAlive = false;
  }

  get machines() {
    return this.rack.mixer.channels.map(({ slot }) => slot.name);
  }

  #machine() {
    const nothing = () => {};
    const machine = {
      load: nothing,
      release: nothing,
      silence: nothing,
      render: nothing,
      snapshot: () => ({ on: this.id }),
    };
    machine.trigger = (note, { frame, seconds }) => {
      const { slot } = this.rack.mixer.channels.find(({ slot }) => slot.ask((each) => each === machine));
      const heard = (this.rack.frame + BLOCK_FRAMES + frame - slot.frame) / RATE;
      this.notes.push({
        machine: slot.name,
        note,
        seconds,
        time: this.born + (heard + this.latency) / (1 + this.ppm / 1e6),
      });
    };
    return machine;
  }
}

class Stage extends Computer {
  conductor = new Conductor();
  #toWorker = [];

  constructor(world, options) {
    super(world, 'stage', options);
    const { conductor, rack } = this;
    this.filters = stageFilters(ROOM);
    conductor.connect(
      (message) => {
        if (message.type === 'ask-time') this.#toWorker.push({ type: 'time', horizon: rack.horizonSeconds });
        else if (message.type === 'launch') this.#toWorker.push(launchOn(rack, message));
        else rack.receive(message);
      },
      { sampleRate: RATE, bufferSeconds: 0.01 },
    );
    conductor.audioClock.add({ system: this.now(), heard: this.heardAt(this.now()) });
    for (const name of ['report', 'evaluated', 'timeline'])
      conductor.events.on(name, (event) => Object.assign(this, { [name]: event }));
    this.end = joinConductor(conductor, new Mirror(), this.post, this.now);
  }

  get cycle() {
    return this.cycleOf(this.world.time);
  }

  cycleOf(time) {
    return this.timeline ? cycleAt(this.timeline, time - this.born - this.latency) : Number.NEGATIVE_INFINITY;
  }

  timeOf(cycle) {
    return secondsAt(this.timeline, cycle) + this.born + this.latency;
  }

  play(source) {
    this.conductor.perform({ do: 'evaluate', source });
  }

  step() {
    if (this.render())
      this.#toWorker.push({
        type: 'report',
        horizon: this.rack.horizonSeconds,
        report: takeReport(this.rack, 0),
      });
    for (const message of this.#toWorker.splice(0)) this.conductor.hear(message);
  }
}

class Host extends Computer {
  constructor(world, machines, { name, watches = false, ...options }) {
    super(world, 'host', options);
    const { rack, now, heardAt } = this;
    this.filters = hostFilters(ROOM, this.id, watches);
    const send = (message) => {
      if (message.type === 'install') this.installs.push(message);
      rack.receive(message);
    };
    const figures = () => ({ lead: this.latency + 0.035, load: 0, played: rack.played, late: rack.late });
    this.end = new HostEnd(
      this.post,
      { send, now, heardAt, figures },
      { name: name ?? this.id, machines, watches },
    );
  }

  step() {
    if (this.render()) this.end.show(takeReport(this.rack, 0).machines);
  }
}

/** The real sequencer, protocol and racks in seeded, simulated time, where a millisecond means the same on any machine. */
export class World {
  time = 0;
  ids = 0;
  computers = [];
  /** Every message that was published. */
  log = [];
  #steps = 0;
  #travelling = [];
  #seed;

  constructor(seed = 1) {
    this.#seed = seed;
    this.stage = this.addStage();
  }

  random() {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return this.#seed / 2 ** 32;
  }

  addStage(options = {}) {
    return new Stage(this, options);
  }

  addHost(machines, options = {}) {
    return new Host(this, machines, options);
  }

  publish(from, topic, text) {
    if (!from.isLinked) return;
    const payload = new TextEncoder().encode(text);
    const atBroker = this.#pass(from, 'up', this.time, payload.length);
    this.log.push({ topic, text });
    for (const to of this.computers) {
      if (!to.filters?.some((filter) => matches(filter, topic))) continue;
      const due = this.#pass(to, 'down', atBroker, payload.length);
      this.#travelling.splice(this.#travelling.findLastIndex((other) => other.due <= due) + 1, 0, {
        due,
        to,
        topic,
        payload,
      });
    }
  }

  run(seconds) {
    const end = this.time + seconds;
    this.runUntil(() => this.time >= end);
  }

  runToCycle(cycle) {
    this.runUntil(() => this.stage.cycle >= cycle);
  }

  runUntil(condition) {
    while (!condition()) {
      const next = ++this.#steps * STEP;
      if (next > 600) throw new Error(`Waited in vain for ${condition}`);
      while (this.#travelling[0]?.due <= next) {
        const { due, to, topic, payload } = this.#travelling.shift();
        this.time = due;
        if (to.isLinked) to.end.receive(topic, payload, false);
      }
      this.time = next;
      for (const [index, computer] of this.computers.entries()) {
        if (computer.isAlive) computer.step();
        if (computer.isAlive && (this.#steps + 7 * index) % 25 === 0) computer.end.tick();
      }
    }
  }

  /** The cycles at which a computer played a machine within a span, each to the nearest 64th. */
  cyclesOn(computer, machine, from = 0, to = Math.floor(this.stage.cycle)) {
    return computer.notes
      .filter((note) => note.machine === machine)
      .map(({ time }) => Math.round(64 * this.stage.cycleOf(time)) / 64 + 0)
      .filter((cycle) => cycle >= from && cycle < to);
  }

  #pass(computer, way, time, bytes) {
    const { delay, jitter, bytesPerSecond, dueAt } = computer;
    dueAt[way] = Math.max(dueAt[way], time + delay + jitter * this.random()) + bytes / bytesPerSecond;
    return dueAt[way];
  }
}
