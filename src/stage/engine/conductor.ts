import { Emitter } from '../../bus/emitter.ts';
import type { BusMessage, Send } from '../../bus/messages.ts';
import { compile } from '../../language/compile.ts';
import type { Compilation } from '../../language/score.ts';
import { prepare } from '../../rack/prepare.ts';
import type { RackReport } from '../../rack/report.ts';
import type { Gesture } from '../../sequencer/action.ts';
import { type Launch, Transport } from '../../sequencer/transport.ts';
import { AudioClock } from './audio-clock.ts';
import {
  type Device,
  type EngineEvents,
  type FromWorklet,
  nextBlockEdge,
  type ToWorklet,
} from './protocol.ts';
import { SetFiles } from './set-files.ts';

/** For querying and posting a phrase, on top of the buffer that the browser may render at any moment. */
const SEND_SECONDS = 0.01;
/** A run starts this much later again, so that its machines are built before their first note. */
const RUN_UP_SECONDS = 0.05;
/** A late key is better than a delayed one, and stopping needs no notice. */
const URGENT: ReadonlySet<Gesture['do']> = new Set(['note', 'release', 'stop']);

/** The worker's work: it compiles, sequences and feeds the worklet. It needs no timer, and no help from the page. */
export class Conductor {
  readonly events: Emitter<EngineEvents> = new Emitter();
  readonly transport: Transport;
  readonly audioClock: AudioClock = new AudioClock();
  readonly files: SetFiles = new SetFiles();
  /** Where the sequencer's messages go. A network puts itself in between. */
  route: Send = (message) => this.toRack(message);
  hasRemoteRacks: () => boolean = () => false;
  /** How much longer than the local rack the slowest remote one needs to hear of a gesture, in seconds. */
  reach: (gesture: Gesture['do']) => number = () => 0;
  /** A network adds the screens of remote machines to each report. */
  amend: (report: RackReport) => RackReport = (report) => report;
  device: Device = { sampleRate: 48_000, bufferSeconds: 0 };
  private post: ((message: ToWorklet) => void) | undefined;
  private checked: { readonly source: string; readonly compilation: Compilation } | undefined;
  private unposted: ToWorklet[] = [];
  private readonly waitingForTime: ((horizon: number) => void)[] = [];

  constructor() {
    this.transport = new Transport({
      send: (message) => this.route(message),
      tell: (name, event) => this.events.emit(name, event as EngineEvents[typeof name]),
      compile: (source) => this.takeChecked(source) ?? this.compile(source),
    });
  }

  connect(post: (message: ToWorklet) => void, device: Device): void {
    this.post = post;
    this.device = device;
    for (const message of this.unposted.splice(0)) post(message);
  }

  /** Compiles without playing. An evaluation of the same text then has nothing left to compile. */
  check(source: string): Compilation {
    const compilation = this.compile(source);
    const readsFiles = compilation.score?.machines.some(({ setup }) => setup.files.length > 0) ?? true;
    this.checked = readsFiles ? undefined : { source, compilation };
    return compilation;
  }

  toRack(message: BusMessage): void {
    this.toWorklet(prepare(message));
  }

  toWorklet(message: ToWorklet): void {
    if (this.post) this.post(message);
    else this.unposted.push(message);
  }

  /** Asks the worklet, since any report in hand may have aged while a set was compiled. Calls are answered in order. */
  withTime(work: (horizon: number) => void): void {
    this.waitingForTime.push(work);
    this.toWorklet({ type: 'ask-time' });
  }

  /** The earliest time at which every rack can act on a gesture. */
  earliest(horizon: number, gesture: Gesture['do']): number {
    return URGENT.has(gesture)
      ? horizon
      : horizon + this.device.bufferSeconds + SEND_SECONDS + this.reach(gesture);
  }

  perform(gesture: Gesture): void {
    const ready = this.transport.ready(gesture);
    this.withTime((horizon) => {
      this.transport.perform(ready, this.earliest(horizon, gesture.do));
      this.transport.advance(horizon);
      if (this.transport.awaitsLaunch) this.launch();
    });
  }

  /**
   * The worklet fixes the start, since a time chosen here could have passed before it got there. With remote racks it
   * is chosen here all the same, as each must know which machines are its own before any plays.
   */
  launch(): void {
    if (!this.hasRemoteRacks()) {
      const launch = this.planLaunch(0);
      if (launch) this.toWorklet({ type: 'launch', ...launch });
      return;
    }
    this.withTime((horizon) => {
      const launch = this.planLaunch(horizon);
      if (launch) this.transport.launch(launch);
    });
  }

  hear(message: FromWorklet): void {
    if (message.type === 'time') {
      this.waitingForTime.shift()?.(message.horizon);
    } else if (message.type === 'launched') {
      this.transport.launch(message);
    } else if (message.type === 'file') {
      this.events.emit('file', message.file);
    } else {
      this.transport.advance(message.horizon);
      this.events.emit('report', this.amend(message.report));
    }
  }

  private planLaunch(horizon: number): Launch | undefined {
    const start = this.earliest(horizon, 'evaluate') + RUN_UP_SECONDS;
    return this.transport.planLaunch(start, (seconds) => nextBlockEdge(seconds, this.device.sampleRate));
  }

  private compile(source: string): Compilation {
    const began = performance.now();
    return compile(source, {
      readFile: (path) => this.readFile(path),
      beforeBuild: () => this.transport.sendAhead((performance.now() - began) / 1000),
    });
  }

  /** Only once, since every evaluation needs tracks of its own. */
  private takeChecked(source: string): Compilation | undefined {
    const { checked } = this;
    this.checked = undefined;
    return checked?.source === source ? checked.compilation : undefined;
  }

  private readFile(path: string): Uint8Array {
    this.events.emit('fileWanted', path);
    return this.files.read(path);
  }
}
