import type { Canvas2D } from '../../painter.ts';
import { FILTER_TYPES } from '../hardware/memory-map.ts';
import { BANDS, FIRST_BAND } from './format.ts';
import { colourOf, FAINT, GROUND, INNER_WIDTH, MARGIN } from './look.ts';
import type { Voice } from './voices.ts';

const FLOOR = 496;
const HEIGHT = 176;
const BAND_WIDTH = INNER_WIDTH / BANDS;
const LAMP_HEIGHT = 4;
/** Where a filter's curve lies at 0 dB, and its pixels a dB. */
const UNITY = FLOOR - 120;
const DECIBEL = 2.6;

type Shape = (ratio: number, resonance: number) => number;

/** The analogue filters that the firmware models, as gains at a multiple of the cutoff. */
const twoPole: Shape = (ratio, resonance) =>
  1 / Math.hypot(1 - ratio ** 2, Math.SQRT2 * (1 - resonance) * ratio);
const ladder: Shape = (ratio, resonance) =>
  1 / Math.hypot(1 - 6 * ratio ** 2 + ratio ** 4 + 4 * resonance, 4 * ratio * (1 - ratio ** 2));
const lowpass4: Shape = (ratio, resonance) => (1 + 2 * resonance) * ladder(ratio, resonance);

const SHAPES: Readonly<Record<(typeof FILTER_TYPES)[number], Shape | undefined>> = {
  '12db': twoPole,
  ladder: lowpass4,
  '24db': lowpass4,
  lowpass: twoPole,
  highpass: (ratio, resonance) => ratio ** 2 * twoPole(ratio, resonance),
  bandpass: (ratio, resonance) => Math.SQRT2 * (1 - resonance) * ratio * twoPole(ratio, resonance),
  bandstop: (ratio, resonance) => Math.abs(1 - ratio ** 2) * twoPole(ratio, resonance),
  lowpass1: (ratio) => 1 / Math.hypot(1, ratio),
  highpass1: (ratio) => ratio / Math.hypot(1, ratio),
  lowpass4,
  highpass4: (ratio, resonance) => ratio ** 4 * ladder(ratio, resonance),
  none: undefined,
};

/** The place of a frequency, given as a byte of a snapshot. */
const xOf = (byte: number): number => MARGIN + ((byte - FIRST_BAND) / 2 + 0.5) * BAND_WIDTH;

function paintBands(context: Canvas2D, bands: Uint8Array): void {
  const fire = context.createLinearGradient(0, FLOOR, 0, FLOOR - HEIGHT);
  fire.addColorStop(0, '#24107a');
  fire.addColorStop(0.45, '#7a24e0');
  fire.addColorStop(0.75, '#ff3fb4');
  fire.addColorStop(1, '#ffe2b0');
  context.fillStyle = fire;
  bands.subarray(0, BANDS).forEach((byte, band) => {
    const height = LAMP_HEIGHT * Math.round((HEIGHT * byte) / 255 / LAMP_HEIGHT);
    context.fillRect(MARGIN + band * BAND_WIDTH + 1, FLOOR - height, BAND_WIDTH - 2, height);
  });
  context.fillStyle = `${GROUND}b0`;
  for (let y = FLOOR - 1; y > FLOOR - HEIGHT; y -= LAMP_HEIGHT) context.fillRect(MARGIN, y, INNER_WIDTH, 1);
}

function paintCurve(context: Canvas2D, { slot, loudness, cutoff, resonance, filter }: Voice): void {
  const shape = SHAPES[FILTER_TYPES[filter]];
  if (!shape) return;
  context.beginPath();
  for (
    let byte = FIRST_BAND;
    byte < FIRST_BAND + 2 * BANDS - 1;
    byte += Math.abs(byte - cutoff) < 16 ? 1 : 3
  ) {
    const y = UNITY - DECIBEL * 20 * Math.log10(shape(2 ** ((byte - cutoff) / 24), resonance));
    if (y < FLOOR) context.lineTo(xOf(byte), y);
    else context.moveTo(xOf(byte), FLOOR);
  }
  context.lineWidth = 2;
  context.strokeStyle = colourOf(slot, 78, Math.sqrt(loudness));
  context.stroke();
}

/** The spectrum, and on the same scale each voice's pitch and the curve of its filter. */
export function paintSpectrum(
  context: Canvas2D,
  bands: Uint8Array,
  voices: readonly (Voice | undefined)[],
): void {
  paintBands(context, bands);
  context.fillStyle = FAINT;
  for (let band = 0; band < BANDS; band++) {
    context.fillRect(MARGIN + band * BAND_WIDTH + 1, FLOOR + 3, BAND_WIDTH - 2, band % 12 === 0 ? 10 : 5);
  }
  // The voices of a chord often share one curve.
  const drawn = new Set<string>();
  for (const voice of voices.filter((each) => each !== undefined).sort((a, b) => b.loudness - a.loudness)) {
    const curve = [voice.slot, voice.filter, voice.cutoff, voice.resonance].join();
    if (!drawn.has(curve)) paintCurve(context, voice);
    drawn.add(curve);
    if (!voice.name) continue;
    context.fillStyle = colourOf(voice.slot, 70, Math.sqrt(voice.loudness));
    context.fillRect(xOf(Math.max(voice.pitch, FIRST_BAND)) - 3, FLOOR + 3, 6, 10);
  }
}
