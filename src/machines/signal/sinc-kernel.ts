/** The filter's length, in frames of the lower rate. */
const SPAN = 32;
/** As a share of the lower rate: flat to 0.4, and 70 dB down from 0.54. */
const CUTOFF = 0.47;
const KAISER_BETA = 7;
/** An odd pair of rates would need more phases than this, and takes the nearest. */
const MAX_PHASES = 1024;

/** A windowed sinc, tabulated for each place at which an output frame can fall between two input frames. */
export interface SincKernel {
  /** A multiple of 4. */
  readonly taps: number;
  readonly phases: number;
  /** Row `p` of `phases + 1` gives the value `p / phases` of a frame after tap `taps / 2 - 1`. */
  readonly weights: Float64Array;
}

const greatestDivisor = (first: number, second: number): number =>
  second === 0 ? first : greatestDivisor(second, first % second);

function bessel0(x: number): number {
  let sum = 1;
  for (let order = 1, term = 1; term > 1e-8; order++) {
    term *= (x * x) / (4 * order * order);
    sum += term;
  }
  return sum;
}

function windowedSinc(frames: number): number {
  const edge = (2 * frames) / SPAN;
  if (Math.abs(edge) >= 1) return 0;
  const angle = 2 * Math.PI * CUTOFF * frames;
  return (angle === 0 ? 1 : Math.sin(angle) / angle) * bessel0(KAISER_BETA * Math.sqrt(1 - edge * edge));
}

function tabulate(inputRate: number, outputRate: number): SincKernel {
  const stretch = Math.max(1, inputRate / outputRate);
  const taps = 4 * Math.ceil((SPAN * stretch) / 4);
  const phases = Math.min(MAX_PHASES, outputRate / greatestDivisor(inputRate, outputRate));
  const weights = new Float64Array((phases + 1) * taps);
  for (let phase = 0; phase <= phases; phase++) {
    const centre = taps / 2 - 1 + phase / phases;
    const row = new Float64Array(taps).map((_, tap) => windowedSinc((tap - centre) / stretch));
    const sum = row.reduce((total, weight) => total + weight);
    for (let tap = 0; tap < taps; tap++) weights[phase * taps + tap] = row[tap] / sum;
  }
  return { taps, phases, weights };
}

const kernels = new Map<string, SincKernel>();

/** The kernel between two whole rates. It is made once. */
export function sincKernel(inputRate: number, outputRate: number): SincKernel {
  const key = `${inputRate}>${outputRate}`;
  const kernel = kernels.get(key) ?? tabulate(inputRate, outputRate);
  kernels.set(key, kernel);
  return kernel;
}

// Made on loading, so that a machine that starts in mid-show does not wait for them.
sincKernel(44_100, 48_000);
sincKernel(48_000, 44_100);
sincKernel(44_100, 96_000);
