import { FIRST_VOICE, MIDDLE, VOICE, VOICE_BYTES, VOICES } from './memory-map.ts';

export const WHEEL_POINTS = 128;
const SCOPE_SAMPLES = 256;

const PHASE_HIGH = VOICE.PHASE + 1;
const { OUTPUT } = VOICE;

/** Looks into the chip once a sample, and keeps what the screen shows. */
export class Probe {
  /** For each voice, the sample that its routine last gave at each point round the wave. */
  readonly wheels: Uint8Array = new Uint8Array(VOICES * WHEEL_POINTS);
  private position = 0;
  private readonly duties = new Uint8Array(SCOPE_SAMPLES).fill(MIDDLE);

  record(data: Uint8Array, duty: number): void {
    const { wheels } = this;
    this.duties[this.position] = duty;
    this.position = (this.position + 1) & (SCOPE_SAMPLES - 1);
    for (let voice = 0; voice < VOICES; voice++) {
      const base = FIRST_VOICE + voice * VOICE_BYTES;
      wheels[voice * WHEEL_POINTS + (data[base + PHASE_HIGH] >> 1)] = data[base + OUTPUT];
    }
  }

  /** The latest duties, the oldest first. */
  scope(): Uint8Array {
    const { duties, position } = this;
    const ordered = new Uint8Array(SCOPE_SAMPLES);
    ordered.set(duties.subarray(position));
    ordered.set(duties.subarray(0, position), SCOPE_SAMPLES - position);
    return ordered;
  }

  flatten(): void {
    this.duties.fill(MIDDLE);
  }
}
