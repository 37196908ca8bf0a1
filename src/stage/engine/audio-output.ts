import { type ClockReading, systemSeconds } from './audio-clock.ts';
import { type Device, PROCESSOR_NAME } from './protocol.ts';
import workletUrl from './worklet.ts?worker&url';

/** The most channels that a browser must allow a node, less the two of the mix. */
const DIRECT_CHANNELS = 30;

/** Outlasts a pause of the audio thread for the browser's garbage collector or its compiler. */
const LONG_BUFFER_SECONDS = 0.06;

/** Why this page cannot make sound, if it cannot. */
export function audioProblem(): string | undefined {
  if (!isSecureContext) {
    return (
      'Browsers make sound only for a page on localhost or HTTPS. Open the stage on the computer that serves it, ' +
      'or start it with "busker play --lan" and use the https link that it prints.'
    );
  }
  return typeof AudioWorkletNode === 'undefined'
    ? 'This browser has no AudioWorklet, which Busker needs.'
    : undefined;
}

/** The audio device, with the rack's worklet playing into it. */
export class AudioOutput {
  readonly context: AudioContext;
  private node: AudioWorkletNode | undefined;
  private directChannels = 0;

  constructor(hasLongBuffer = false) {
    this.context = new AudioContext({ latencyHint: hasLongBuffer ? LONG_BUFFER_SECONDS : 'balanced' });
  }

  get device(): Device {
    return { sampleRate: this.context.sampleRate, bufferSeconds: this.context.baseLatency };
  }

  /** Starts the worklet, and gives the port that leads straight to it. */
  async open(): Promise<MessagePort> {
    await this.context.audioWorklet.addModule(workletUrl);
    this.node = new AudioWorkletNode(this.context, PROCESSOR_NAME, {
      numberOfInputs: 0,
      numberOfOutputs: 2,
      outputChannelCount: [2, DIRECT_CHANNELS],
    });
    const { port1, port2 } = new MessageChannel();
    this.node.port.postMessage(port1, [port1]);
    this.route(this.directChannels);
    return port2;
  }

  /** Puts the mix on the first two channels and up to this many machines after it. Returns how many fit. */
  route(machines: number): number {
    const { node, context } = this;
    const { destination } = context;
    this.directChannels = Math.max(0, Math.min(machines, DIRECT_CHANNELS, destination.maxChannelCount - 2));
    if (!node) return this.directChannels;
    node.disconnect();
    destination.channelCount = Math.min(2 + this.directChannels, destination.maxChannelCount || 2);
    destination.channelInterpretation = this.directChannels > 0 ? 'discrete' : 'speakers';
    node.connect(destination, 0);
    if (this.directChannels > 0) {
      const splitter = node.connect(context.createChannelSplitter(DIRECT_CHANNELS), 1);
      const merger = context.createChannelMerger(2 + this.directChannels);
      for (let channel = 0; channel < this.directChannels; channel++)
        splitter.connect(merger, channel, 2 + channel);
      merger.connect(destination);
    }
    return this.directChannels;
  }

  /** The device's own word on when its latest sample was heard. Nothing while it is not playing. */
  reading(): ClockReading | undefined {
    const { contextTime, performanceTime } = this.context.getOutputTimestamp();
    if (this.context.state !== 'running' || !contextTime || !performanceTime) return undefined;
    return { system: systemSeconds(performanceTime), heard: contextTime };
  }

  /** The time on the rack's clock that is leaving the loudspeakers now. */
  heardSeconds(): number {
    const { context } = this;
    const reading = this.reading();
    if (!reading) return context.currentTime - (context.outputLatency || 0);
    return Math.min(context.currentTime, reading.heard + systemSeconds() - reading.system);
  }
}
