import FFT from 'fft.js';

/** How many frames a step takes to settle. */
export const STEP_FRAMES = 32;
/** Points in the table for each frame. */
export const STEP_PHASES = 64;

/** As a share of the sample rate. The window's skirt ends just past half the rate. */
const CUTOFF = 0.43;
const POINTS = STEP_FRAMES * STEP_PHASES;
/** Long enough that the cepstrum does not wrap onto itself. */
const FFT_SIZE = POINTS * 8;
/** Keeps the logarithm finite at the filter's zeros. */
const FLOOR = 1e-7;

/** A low-pass under a Blackman window, as interleaved complex numbers. */
function windowedSinc(): Float64Array {
  const kernel = new Float64Array(2 * FFT_SIZE);
  for (let point = 0; point < POINTS; point++) {
    const angle = (2 * Math.PI * CUTOFF * (point + 0.5 - POINTS / 2)) / STEP_PHASES;
    const turn = (2 * Math.PI * (point + 0.5)) / POINTS;
    const window = 0.42 - 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
    kernel[2 * point] = (window * Math.sin(angle)) / angle;
  }
  return kernel;
}

/** The filter with the same magnitudes that answers soonest, found by folding the real cepstrum. */
function minimumPhase(kernel: Float64Array): Float64Array {
  const fft = new FFT(FFT_SIZE);
  const spectrum = new Float64Array(2 * FFT_SIZE);
  const signal = new Float64Array(2 * FFT_SIZE);
  fft.transform(spectrum, kernel);
  for (let bin = 0; bin < 2 * FFT_SIZE; bin += 2) {
    spectrum[bin] = Math.log(Math.hypot(spectrum[bin], spectrum[bin + 1]) + FLOOR);
    spectrum[bin + 1] = 0;
  }
  fft.inverseTransform(signal, spectrum);
  for (let index = 2; index < FFT_SIZE; index++) signal[index] *= 2;
  signal.fill(0, FFT_SIZE + 2);
  fft.transform(spectrum, signal);
  for (let bin = 0; bin < 2 * FFT_SIZE; bin += 2) {
    const magnitude = Math.exp(spectrum[bin]);
    spectrum[bin] = magnitude * Math.cos(spectrum[bin + 1]);
    spectrum[bin + 1] = magnitude * Math.sin(spectrum[bin + 1]);
  }
  fft.inverseTransform(signal, spectrum);
  return signal;
}

function residual(): Float64Array {
  const impulse = minimumPhase(windowedSinc());
  const risen = new Float64Array(POINTS + 1);
  for (let point = 0; point < POINTS; point++) risen[point + 1] = risen[point] + impulse[2 * point];
  return risen.map((level) => level / risen[POINTS] - 1);
}

/**
 * A band-limited unit step less the ideal one: -1 at the step, and 0 from `STEP_FRAMES` on.
 * It is minimum-phase (Eli Brandt's minBLEP), so nothing rings before an onset.
 */
export const STEP_RESIDUAL: Float64Array = residual();

/** How long a step takes to get half way. A machine that wants to be on time starts this much early. */
export const STEP_DELAY_FRAMES: number = STEP_RESIDUAL.findIndex((level) => level >= -0.5) / STEP_PHASES;
