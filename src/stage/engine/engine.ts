import type { Emitter, Listener } from '../../bus/emitter.ts';
import { cycleAt, type Timeline } from '../../bus/timeline.ts';
import { STANDARD_RACK, specs } from '../../machines/catalogue.ts';
import type { Inspection } from '../../machines/machine.ts';
import type { Gesture } from '../../sequencer/action.ts';
import type { Evaluation } from '../../sequencer/transport.ts';
import { AudioOutput, audioProblem } from './audio-output.ts';
import type { CoreMethods } from './core-service.ts';
import type { EngineEvents, Remote } from './protocol.ts';
import { type ServiceLink, WorkerLink } from './worker-link.ts';

/** `waiting` needs a gesture, at first and after an interruption. `unavailable` has its reason in `problem`. */
export type AudioState = 'waiting' | 'running' | 'unavailable';

export interface AllEvents extends EngineEvents {
  audioState: AudioState;
  /** A gesture made on this page, as it is sent. Unlike `acted`, it also comes while stopped. */
  gesture: Gesture;
}

const REPORTS_PER_READING = 6;

/** The page's handle on the worker and the worklet. */
export class Engine {
  problem: string | undefined = audioProblem();
  /** The worker's own methods: the metronome, the count-in, the files of a set and more. */
  readonly core: Remote<CoreMethods>;
  /** The timeline of the run, or nothing while stopped. */
  timeline: Timeline | undefined;
  /** The machine on each output channel from the third on. */
  directOutputs: readonly string[] = [];
  private readonly events: Emitter<AllEvents>;
  private readonly link: WorkerLink;
  private readonly output: AudioOutput | undefined;
  private machines = STANDARD_RACK;
  private wantsDirectOutputs = false;

  constructor(hasLongBuffer = false) {
    this.link = new WorkerLink((cause) => this.events.emit('notice', `The sequencer hit an error: ${cause}`));
    ({ call: this.core, events: this.events } = this.link.service<CoreMethods, AllEvents>('core'));
    this.on('timeline', (timeline) => {
      this.timeline = timeline;
    });
    for (const name of ['started', 'stopped'] as const) {
      this.on(name, () => {
        this.timeline = undefined;
      });
    }
    this.on('evaluated', ({ outline }) => {
      this.machines = outline?.machines ?? this.machines;
      if (this.wantsDirectOutputs) this.setDirectOutputs(true);
    });
    if (this.problem) return;
    this.output = new AudioOutput(hasLongBuffer);
    this.output.context.addEventListener('statechange', () =>
      this.events.emit('audioState', this.audioState),
    );
    void this.connect(this.output);
    this.shareClock(this.output);
  }

  get context(): AudioContext | undefined {
    return this.output?.context;
  }

  get audioState(): AudioState {
    if (this.problem) return 'unavailable';
    return this.context?.state === 'running' ? 'running' : 'waiting';
  }

  /** Call it from any key or click. It starts or resumes the audio. */
  wake(): void {
    // A refusal leaves the state at `waiting`, which the stage shows.
    if (this.audioState === 'waiting') this.context?.resume().catch(() => {});
  }

  /** Evaluating while stopped starts a run. */
  perform(gesture: Gesture): void {
    this.wake();
    if (this.problem) this.events.emit('audioState', this.audioState);
    else void this.core.perform(gesture);
    this.events.emit('gesture', gesture);
  }

  /** Compiles without playing, for the underlines. */
  check(source: string): Promise<Evaluation> {
    return this.core.check(source);
  }

  /** Gives a faulty machine a fresh start. */
  resetMachine(name: string): void {
    void this.core.resetMachine(name);
  }

  /** Adds this machine's registers to the reports. */
  inspect(machine: string | undefined): void {
    void this.core.inspect(machine);
  }

  disassemble(kind: string, inspection: Inspection): Promise<string[]> {
    return this.core.disassemble(kind, inspection);
  }

  sourceOf(kind: string, sound: string): Promise<string | undefined> {
    return this.core.sourceOf(kind, sound);
  }

  /** An empty id is the system's default device. */
  async setOutput(deviceId: string): Promise<void> {
    const context = this.context as (AudioContext & { setSinkId?(id: string): Promise<void> }) | undefined;
    if (!context?.setSinkId) throw new Error('This browser always plays on the default device.');
    await context.setSinkId(deviceId);
    if (this.output) void this.core.setDevice(this.output.device);
    this.routeOutputs(this.wantsDirectOutputs);
  }

  /** Gives each machine an output channel of its own after the mix, as far as the device has them. */
  setDirectOutputs(on: boolean): void {
    this.wantsDirectOutputs = on;
    // Rewiring can click, so it waits for a real difference.
    if (this.machinesToRoute(on).join() !== this.directOutputs.join()) this.routeOutputs(on);
  }

  /** The time on the rack's clock that is leaving the loudspeakers now. */
  heardSeconds(): number {
    return this.output?.heardSeconds() ?? 0;
  }

  /** The cycle that is heard now, or nothing while stopped. It is below 0 just before a run and in a count-in. */
  heardCycle(): number | undefined {
    return this.timeline && cycleAt(this.timeline, this.heardSeconds());
  }

  /** Returns a function that stops listening. */
  on<Name extends keyof AllEvents>(name: Name, listener: Listener<AllEvents[Name]>): () => void {
    return this.events.on(name, listener);
  }

  /** A feature's own part of the worker. */
  service<Methods, Events>(name: string): ServiceLink<Methods, Events> {
    return this.link.service(name);
  }

  /** Ends its worker and lets go of the audio device. */
  close(): void {
    this.link.close();
    void this.context?.close();
  }

  private machinesToRoute(on: boolean): string[] {
    const spare = on ? Math.max(0, (this.context?.destination.maxChannelCount ?? 0) - 2) : 0;
    const sounding = this.machines.filter(({ kind }) => !specs.get(kind)?.silent);
    return sounding.slice(0, spare).map(({ name }) => name);
  }

  private routeOutputs(on: boolean): void {
    this.directOutputs = this.machinesToRoute(on);
    this.output?.route(this.directOutputs.length);
    void this.core.setDirectOutputs(this.directOutputs);
  }

  /** Reports set the pace, since a hidden page's timers are slowed. */
  private shareClock(output: AudioOutput): void {
    let reports = 0;
    this.on('report', () => {
      const reading = reports++ % REPORTS_PER_READING === 0 && output.reading();
      if (reading) void this.core.readClock(reading);
    });
  }

  private async connect(output: AudioOutput): Promise<void> {
    try {
      this.link.connect(await output.open(), output.device);
    } catch (error) {
      this.problem = `The audio could not start: ${(error as Error).message}`;
      this.events.emit('audioState', this.audioState);
    }
  }
}
