import { type ClockReading, systemSeconds } from '../../stage/engine/audio-clock.ts';
import type { Output } from './output.ts';

const PIECE_FRAMES = 512;
/** A longer step of the device's clock is several buffers, taken while this thread was busy. */
const LONGEST_BUFFER_SECONDS = 0.1;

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

/**
 * A sound device. The rack's sound is scheduled on it in short pieces, each on its exact frame. The library's worklets
 * would have the device wait for JavaScript at every block, which a busy computer cannot afford.
 */
export async function deviceOutput(id = ''): Promise<Output> {
  const context = await openContext(id);
  const piece = [new Float32Array(PIECE_FRAMES), new Float32Array(PIECE_FRAMES)];
  let best: ClockReading | undefined;
  let taken = 0;
  let buffer = 0;

  function schedule(seconds: number): void {
    // After a stall, what is past is dropped and the rest stays in time.
    if (seconds < context.currentTime) return;
    const source = context.createBufferSource();
    const sound = context.createBuffer(2, PIECE_FRAMES, context.sampleRate);
    for (const [side, samples] of piece.entries()) sound.copyToChannel(samples, side);
    source.buffer = sound;
    source.connect(context.destination);
    source.start(seconds);
  }

  return {
    sampleRate: context.sampleRate,
    frame(): number {
      const { currentTime, outputLatency, sampleRate } = context;
      const step = currentTime - taken;
      // The device takes a buffer at a time, and its latency is that of the buffer's first frame.
      if (step > 0 && step < LONGEST_BUFFER_SECONDS) buffer = Math.min(buffer || step, step);
      const reading = { system: systemSeconds(), heard: currentTime - buffer - outputLatency };
      // The truest reading is the one made soonest after a buffer was taken.
      if (step > 0 && (!best || reading.heard - reading.system > best.heard - best.system)) best = reading;
      taken = currentTime;
      return (currentTime + buffer) * sampleRate + PIECE_FRAMES;
    },
    write(frame, mix): void {
      const offset = frame % PIECE_FRAMES;
      for (const [side, samples] of piece.entries()) samples.set(mix[side], offset);
      if (offset + mix[0].length === PIECE_FRAMES) schedule((frame - offset) / context.sampleRate);
    },
    reading(): ClockReading | undefined {
      const reading = best;
      best = undefined;
      return reading;
    },
  };
}
