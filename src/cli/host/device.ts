import { type ClockReading, systemSeconds } from '../../stage/engine/audio-clock.ts';
import type { Output } from './output.ts';

const RING_FRAMES = 2 ** 16;

/** It plays a ring by the device's frame count, and wipes what it has played so that a stall is silent. */
const RING_PLAYER = `registerProcessor('ring', class extends AudioWorkletProcessor {
  constructor({ processorOptions }) {
    super();
    this.rings = processorOptions.rings.map((ring) => new Float32Array(ring));
  }
  process(_inputs, [output]) {
    for (let side = 0; side < 2; side++) {
      for (let index = 0; index < 128; index++) {
        const at = (currentFrame + index) % ${RING_FRAMES};
        output[side][index] = this.rings[side][at];
        this.rings[side][at] = 0;
      }
    }
    return true;
  }
});`;

async function webAudio(): Promise<typeof import('node-web-audio-api')> {
  try {
    return await import('node-web-audio-api');
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw new Error(
      `node-web-audio-api cannot be loaded (${cause}). Install it and ALSA's library, or use --silent.`,
    );
  }
}

/** One line for each sound device, with its id first. */
export async function listDevices(): Promise<string[]> {
  const { mediaDevices } = (await webAudio()) as unknown as { mediaDevices: MediaDevices };
  const outputs = (await mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'audiooutput');
  return [
    ...outputs.map(({ deviceId, label }) => `${deviceId}\t${label}`),
    'none\tNo sound, at the pace of a device',
  ];
}

async function openContext(id: string): Promise<AudioContext> {
  const { AudioContext } = await webAudio();
  try {
    const sinkId = id === 'none' ? { type: 'none' } : id;
    return new AudioContext({ latencyHint: 'playback', sinkId } as AudioContextOptions);
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    throw new Error(`the sound device cannot be opened (${cause}). Try --device list, or use --silent.`);
  }
}

/** A sound device. The rack runs ahead of it on another thread, so a slow block or a collection costs no sound. */
export async function deviceOutput(id = ''): Promise<Output> {
  const { AudioWorkletNode } = await webAudio();
  const context = await openContext(id);
  const buffers = [0, 1].map(() => new SharedArrayBuffer(RING_FRAMES * Float32Array.BYTES_PER_ELEMENT));
  const rings = buffers.map((buffer) => new Float32Array(buffer));
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([RING_PLAYER], { type: 'text/javascript' })),
  );
  const options = { numberOfInputs: 0, outputChannelCount: [2], processorOptions: { rings: buffers } };
  const node = new AudioWorkletNode(context, 'ring', options);
  let best: ClockReading | undefined;
  let taken = 0;
  let buffer = 0;
  node.connect(context.destination);

  return {
    sampleRate: context.sampleRate,
    frame(): number {
      const { currentTime, outputLatency, sampleRate } = node.context as AudioContext;
      const step = currentTime - taken;
      // The device takes a buffer at a time, and its latency is that of the buffer's first frame.
      if (step > 0) buffer = Math.min(buffer || step, step);
      const reading = { system: systemSeconds(), heard: currentTime - buffer - outputLatency };
      // The truest reading is the one made soonest after a buffer was taken.
      if (step > 0 && (!best || reading.heard - reading.system > best.heard - best.system)) best = reading;
      taken = currentTime;
      return (currentTime + buffer) * sampleRate;
    },
    write(frame, mix): void {
      if (frame < taken * context.sampleRate) return;
      for (const [side, ring] of rings.entries()) ring.set(mix[side], frame % RING_FRAMES);
    },
    reading(): ClockReading | undefined {
      const reading = best;
      best = undefined;
      return reading;
    },
  };
}
