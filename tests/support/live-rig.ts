import { BLOCK_FRAMES } from '../../src/machines/machine.ts';
import { Conductor } from '../../src/stage/engine/conductor.ts';
import { RackPlayer } from '../../src/stage/engine/rack-player.ts';

/** The worker and the worklet joined by queues in place of ports, with the test as the audio device. */
export class LiveRig {
  conductor = new Conductor();
  actions = [];
  timeline;
  frame = 0;
  /** While true, the worker hears nothing, as when it is busy. */
  workerStalled = false;
  #toWorker = [];
  #toWorklet = [];
  #blocks = [];

  constructor(sampleRate = 48_000) {
    this.sampleRate = sampleRate;
    this.player = new RackPlayer(sampleRate, (message) => this.#toWorker.push(message));
    this.conductor.connect((message) => this.#toWorklet.push(message), { sampleRate, bufferSeconds: 0.01 });
    this.conductor.events.on('started', () => this.actions.splice(0));
    this.conductor.events.on('acted', (action) => this.actions.push(action));
    this.conductor.events.on('timeline', (timeline) => {
      this.timeline = timeline;
    });
  }

  perform(gesture) {
    this.conductor.perform(gesture);
  }

  run(seconds) {
    for (const end = this.frame + seconds * this.sampleRate; this.frame < end; this.frame += BLOCK_FRAMES) {
      if (!this.workerStalled) for (const message of this.#toWorker.splice(0)) this.conductor.hear(message);
      for (const message of this.#toWorklet.splice(0)) this.player.receive(message);
      const mix = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
      this.player.process(this.frame, mix, []);
      this.#blocks.push(mix[0]);
    }
  }

  /** The left channel, from cycle 0 of the latest run. */
  heard() {
    const all = new Float32Array(this.frame);
    for (const [index, block] of this.#blocks.entries()) all.set(block, index * BLOCK_FRAMES);
    return all.subarray(Math.round(this.timeline.origin * this.sampleRate));
  }
}
