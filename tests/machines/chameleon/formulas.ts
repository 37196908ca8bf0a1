// The papers' filters with their errors corrected, as gains at a frequency.
import { RATE } from './support.ts';

const add = (...terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d]);
const times = (...terms) => terms.reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
const over = (top, [c, d]) => times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const real = (value) => [value, 0];
const angleOf = (hz) => (2 * Math.PI * hz) / RATE;

/** A polynomial in the delay of one sample. */
const delays = (hz, ...terms) =>
  add(...terms.map((term, n) => [term * Math.cos(n * angleOf(hz)), -term * Math.sin(n * angleOf(hz))]));
const gain = (hz, top, bottom) => Math.hypot(...over(delays(hz, ...top), delays(hz, ...bottom)));

function ladder(hz, cutoff, resonance, isHigh) {
  const w = angleOf(cutoff);
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: a fitted term that happens to be near log10(e)
  const g = 0.9892 * w - 0.4342 * w ** 2 + 0.1381 * w ** 3 - 0.0202 * w ** 4;
  const k = resonance * (1.0029 + 0.0526 * w - 0.0926 * w ** 2 + 0.0218 * w ** 3);
  const stage = over(delays(hz, g / 1.3, (0.3 * g) / 1.3), delays(hz, 1, g - 1));
  const four = times(stage, stage, stage, stage);
  const input = over(real(isHigh ? 1 : 1 + 2 * k), add(real(1), times(delays(hz, 0, 4 * k), four)));
  return Math.hypot(...input) * Math.hypot(...(isHigh ? add(stage, real(-1)) : stage)) ** 4;
}

/** Lane's Figure 18 and Equation 14. The damping is the square root of 2 with no resonance, and Q is its inverse. */
function parametric(hz, cutoff, resonance, isBand, numerator) {
  const angle = angleOf(cutoff);
  const damping = Math.SQRT2 * (1 - resonance);
  const half = isBand ? Math.tan((angle * damping) / 2) : (damping / 2) * Math.sin(angle);
  const beta = (0.5 * (1 - half)) / (1 + half);
  const gamma = (0.5 + beta) * Math.cos(angle);
  return 2 * gain(hz, numerator(beta, gamma), [1, -2 * gamma, 2 * beta]);
}

const scaled = (alpha, terms) => terms.map((term) => alpha * term);

export const FORMULAS = {
  lowpass1(hz, cutoff) {
    const g = angleOf(cutoff) / (angleOf(cutoff) + 1);
    return gain(hz, [g], [1, g - 1]);
  },
  highpass1(hz, cutoff) {
    const g = 1 / (angleOf(cutoff) + 1);
    return gain(hz, [g, -g], [1, -g]);
  },
  lowpass4: (...at) => ladder(...at, false),
  highpass4: (...at) => ladder(...at, true),
  lowpass: (...at) => parametric(...at, false, (beta, gamma) => scaled((0.5 + beta - gamma) / 4, [1, 2, 1])),
  highpass: (...at) =>
    parametric(...at, false, (beta, gamma) => scaled((0.5 + beta + gamma) / 4, [1, -2, 1])),
  bandpass: (...at) => parametric(...at, true, (beta) => scaled((0.5 - beta) / 2, [1, 0, -1])),
  bandstop: (...at) => parametric(...at, true, (beta, gamma) => [(0.5 + beta) / 2, -gamma, (0.5 + beta) / 2]),
};
