import { type ClockReading, systemSeconds } from '../../stage/engine/audio-clock.ts';

/** Where a host's sound goes. Its clock is the rack's. */
export interface Output {
  readonly sampleRate: number;
  /** The frame that is being played. The rack stays a little ahead of it. */
  frame(): number;
  write(frame: number, mix: readonly Float32Array[]): void;
  /** The best reading of its clock since the last. */
  reading(): ClockReading | undefined;
}

/** No device: the sound is heard by nobody, exactly on the system's clock. */
export function silentOutput(): Output {
  const sampleRate = 48_000;
  const zero = systemSeconds();
  return {
    sampleRate,
    frame: () => (systemSeconds() - zero) * sampleRate,
    write(): void {},
    reading(): ClockReading {
      const system = systemSeconds();
      return { system, heard: system - zero };
    },
  };
}
