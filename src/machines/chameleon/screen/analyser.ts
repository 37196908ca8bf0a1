import FFT from 'fft.js';
import { clamp } from '../../signal/clamp.ts';
import { BLOCK, FRAME_RATE } from '../hardware/memory-map.ts';
import { BANDS, FIRST_BAND, hzOfByte, SCOPE_POINTS, SPECTRUM_RANGE } from './format.ts';

const HISTORY = 4096;
const SCOPE_STRIDE = 4;
/** The level that fills the scope, and the top of the spectrum. */
const SCOPE_FULL = 0.7;
const SPECTRUM_FULL = 0.4;
/** Most sounds fall with frequency, so the spectrum leans the other way, in dB a band. */
const TILT = 2 / 12;

/** Made at the first snapshot, so that a render with no screen never pays for it. Machines share it. */
function makeWorkspace(): { fft: FFT; window: Float64Array; input: Float64Array; bins: Float64Array } {
  const window = new Float64Array(HISTORY).map(
    (_, at) => (2 - 2 * Math.cos((2 * Math.PI * at) / HISTORY)) / HISTORY,
  );
  return {
    fft: new FFT(HISTORY),
    window,
    input: new Float64Array(HISTORY),
    bins: new Float64Array(2 * HISTORY),
  };
}
let workspace: ReturnType<typeof makeWorkspace> | undefined;

/** Where each band begins, in bins. */
const EDGES = Array.from({ length: BANDS + 1 }, (_, band) =>
  Math.min(HISTORY / 2 - 2, (hzOfByte(FIRST_BAND + 2 * band - 1) * HISTORY) / FRAME_RATE),
);

/** A scope and a spectrum analyser on the DAC's output, left and right together. */
export class Analyser {
  private readonly history = new Float32Array(HISTORY);
  private oldest = 0;
  private silentFrames = HISTORY;

  take(left: Float32Array, right: Float32Array, isSilent: boolean): void {
    if (isSilent && this.silentFrames >= HISTORY) return;
    this.silentFrames = isSilent ? this.silentFrames + BLOCK : 0;
    for (let at = 0; at < BLOCK; at++) this.history[this.oldest + at] = (left[at] + right[at]) / 2;
    this.oldest = (this.oldest + BLOCK) % HISTORY;
  }

  /** About 21 ms, with the steepest recent rise through zero in the middle, so that a note stands still. */
  scope(): Uint8Array {
    const half = (SCOPE_POINTS * SCOPE_STRIDE) / 2;
    let middle = HISTORY - half;
    let steepest = 0;
    for (let at = HISTORY - half; at > HISTORY - 3 * half; at--) {
      if (this.at(at - 1) >= 0 || this.at(at) < 0) continue;
      const rise = this.at(at + 8) - this.at(at - 8);
      if (rise > steepest) [middle, steepest] = [at, rise];
    }
    const points = new Uint8Array(SCOPE_POINTS);
    for (let point = 0; point < SCOPE_POINTS; point++) {
      const sample = this.at(middle - half + point * SCOPE_STRIDE);
      points[point] = Math.round(128 + 127 * Math.tanh(sample / SCOPE_FULL));
    }
    return points;
  }

  spectrum(): Uint8Array {
    const bands = new Uint8Array(BANDS);
    if (this.silentFrames >= HISTORY) return bands;
    workspace ??= makeWorkspace();
    const { fft, window, input, bins } = workspace;
    for (let at = 0; at < HISTORY; at++) input[at] = this.at(at) * window[at];
    fft.realTransform(bins, input);
    const power = (bin: number): number => bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;

    for (let band = 0; band < BANDS; band++) {
      // A low band may hold no bin, so each starts from the line between its neighbours.
      const centre = (EDGES[band] + EDGES[band + 1]) / 2;
      const below = Math.floor(centre);
      let most = power(below) ** (below + 1 - centre) * power(below + 1) ** (centre - below);
      for (let bin = Math.ceil(EDGES[band]); bin < EDGES[band + 1]; bin++) most = Math.max(most, power(bin));
      const decibels = 10 * Math.log10(most / SPECTRUM_FULL ** 2) + TILT * (band - 12);
      bands[band] = 255 * clamp(1 + decibels / SPECTRUM_RANGE, 0, 1);
    }
    return bands;
  }

  private at(frame: number): number {
    return this.history[(this.oldest + frame) & (HISTORY - 1)];
  }
}
