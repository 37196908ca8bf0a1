import { parentPort, workerData } from 'node:worker_threads';
import { BLOCK_FRAMES } from '../../machines/machine.ts';
import { systemSeconds } from '../../stage/engine/audio-clock.ts';
import { RackPlayer } from '../../stage/engine/rack-player.ts';
import { deviceOutput } from './device.ts';
import type { FromRackThread, RackOptions, ToRackThread } from './messages.ts';
import { type Output, silentOutput } from './output.ts';
import { Tape } from './tape.ts';

/** How far the rack renders ahead of its output: the longest pause that costs no sound. */
const AHEAD_SECONDS = 0.05;
const READING_SECONDS = 0.1;
/** A device's clock must be read often to be read well. */
const TURN_MILLISECONDS = { device: 2, silent: 10 };
/** A rack that has fallen behind still reads its messages between turns. */
const MOST_BLOCKS_PER_TURN = 32;

const options: RackOptions = workerData;
const post = (message: FromRackThread): void => parentPort?.postMessage(message);

/** What the worklet is to a browser: it runs the rack, on a thread that never waits for the network or a build. */
class RackThread {
  private readonly output: Output;
  private readonly player: RackPlayer;
  private readonly tape: Tape;
  private readonly mix = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  private timer: NodeJS.Timeout | undefined;
  private frame = 0;
  private readAt = 0;

  constructor(output: Output) {
    this.output = output;
    this.player = new RackPlayer(output.sampleRate, post);
    this.tape = new Tape(output.sampleRate, options.record, options.seconds);
  }

  receive(message: ToRackThread): void {
    if (message.type === 'begin') {
      this.frame = Math.ceil(this.output.frame() / BLOCK_FRAMES) * BLOCK_FRAMES;
      this.readAt = systemSeconds();
      this.timer = setInterval(() => this.turn(), TURN_MILLISECONDS[options.silent ? 'silent' : 'device']);
    } else if (message.type === 'end') this.end();
    else this.player.receive(message);
  }

  private turn(): void {
    const { output, tape, mix } = this;
    const until = Math.min(
      output.frame() + AHEAD_SECONDS * output.sampleRate,
      this.frame + MOST_BLOCKS_PER_TURN * BLOCK_FRAMES,
    );
    if (systemSeconds() - this.readAt > READING_SECONDS) this.readClock();
    for (; this.frame < until && !tape.isFull; this.frame += BLOCK_FRAMES) {
      this.player.process(this.frame, mix, []);
      output.write(this.frame, mix);
      tape.write(this.frame, mix);
    }
    if (tape.isFull) this.end();
  }

  private readClock(): void {
    const { output, tape } = this;
    const reading = output.reading();
    if (!reading) return;
    this.readAt = systemSeconds();
    if (!tape.hasStart) {
      // On a whole second, so that the recordings of hosts with one clock line up.
      const next = reading.system + this.frame / output.sampleRate - reading.heard;
      const system = options.record === undefined ? next : Math.ceil(next);
      tape.startAt(Math.round((reading.heard + system - reading.system) * output.sampleRate));
      post({ type: 'began', system });
    }
    post({ type: 'clock', reading });
  }

  private end(): void {
    clearInterval(this.timer);
    parentPort?.removeAllListeners('message');
    this.tape.close();
    post({ type: 'ended' });
  }
}

const thread = new RackThread(options.silent ? silentOutput() : await deviceOutput(options.device));
parentPort?.on('message', (message: ToRackThread) => thread.receive(message));
