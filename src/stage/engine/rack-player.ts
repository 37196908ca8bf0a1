import { BLOCK_FRAMES } from '../../machines/machine.ts';
import { CEILING } from '../../rack/limiter.ts';
import { Rack } from '../../rack/rack.ts';
import { takeReport } from '../../rack/report.ts';
import type { Launch } from '../../sequencer/transport.ts';
import { type FromWorklet, nextBlockEdge, type ToWorklet } from './protocol.ts';
import { warmUp } from './warm-up.ts';

const REPORTS_PER_SECOND = 60;
/** The worklet's only clock ticks in milliseconds, so load is right only on average. */
const LOAD_SMOOTHING = 0.03;

/** Starts a run whose timeline counts from the first block that the rack has yet to commit. */
export function launchOn(rack: Rack, { run, timeline: planned }: Launch): FromWorklet {
  const origin = nextBlockEdge(rack.horizonSeconds, rack.sampleRate) + planned.origin;
  const timeline = { ...planned, origin };
  rack.receive({ type: 'timeline', timeline });
  return { type: 'launched', run, timeline };
}

/** All that the worklet does, in a class that tests can import. */
export class RackPlayer {
  private readonly rack: Rack;
  private readonly post: (message: FromWorklet) => void;
  private readonly reportFrames: number;
  private framesSinceReport = 0;
  private busyMilliseconds = 0;
  private load = 0;
  private inspected: string | undefined;
  private directOutputs: readonly string[] = [];

  constructor(sampleRate: number, post: (message: FromWorklet) => void) {
    this.rack = new Rack(sampleRate);
    this.post = post;
    this.reportFrames = Math.floor(sampleRate / REPORTS_PER_SECOND / BLOCK_FRAMES) * BLOCK_FRAMES;
  }

  receive(message: ToWorklet): void {
    if (message.type === 'ask-time') this.post({ type: 'time', horizon: this.rack.horizonSeconds });
    else if (message.type === 'launch') this.post(launchOn(this.rack, message));
    else if (message.type === 'inspect') this.inspected = message.machine;
    else if (message.type === 'direct-outputs') this.directOutputs = message.machines;
    else if (message.type === 'warm-up') warmUp(message, this.rack.sampleRate);
    else this.rack.receive(message);
  }

  /** The browser's frame count can lag for a block, so it only ever moves the rack's clock forwards. */
  catchUp(frame: number): void {
    this.rack.frame = Math.max(this.rack.frame, frame);
  }

  process(frame: number, mix: Float32Array[], direct: Float32Array[]): void {
    const started = Date.now();
    this.catchUp(frame);
    this.rack.process();
    mix[0].set(this.rack.mixer.output.left);
    mix[1].set(this.rack.mixer.output.right);
    for (let index = 0; index < Math.min(direct.length, this.directOutputs.length); index++) {
      this.writeDirect(this.directOutputs[index], direct[index]);
    }
    this.busyMilliseconds += Date.now() - started;
    this.framesSinceReport += BLOCK_FRAMES;
    if (this.framesSinceReport >= this.reportFrames) this.report();
  }

  private writeDirect(machine: string, output: Float32Array): void {
    const sound = this.rack.mixer.find(machine)?.direct;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      const sample = sound ? (sound.left[frame] + sound.right[frame]) / 2 : 0;
      output[frame] = Math.max(-CEILING, Math.min(CEILING, sample));
    }
  }

  private report(): void {
    const { rack } = this;
    const share = (this.busyMilliseconds / 1000) * (rack.sampleRate / this.framesSinceReport);
    this.load += (share - this.load) * LOAD_SMOOTHING;
    this.busyMilliseconds = 0;
    this.framesSinceReport = 0;
    this.post({
      type: 'report',
      horizon: rack.horizonSeconds,
      report: takeReport(rack, this.load, this.inspected),
    });
    for (const { slot } of rack.mixer.channels) {
      const file = slot.ask((machine) => machine.takeSavedFile?.());
      if (file) this.post({ type: 'file', file });
    }
  }
}
