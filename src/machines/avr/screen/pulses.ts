import type { Canvas2D } from '../../painter.ts';
import { MIDDLE } from '../hardware/memory-map.ts';
import { COPPER, MARGIN, stroke, tint, VOICE_INKS, WHITE, WIDTH } from './ink.ts';

const PERIODS = 150;
const PITCH = (WIDTH - 2 * MARGIN) / PERIODS;
const FULL_DUTY = 255;
/** The height of the band is this swing of the duty, or the largest in view. */
const USUAL_SWING = 64;

/** Starts at the highest crest that leaves a screenful after it, so a steady sound stands still. */
function shown(duties: Uint8Array): number[] {
  const early = duties.subarray(0, Math.max(duties.length - PERIODS, 0));
  const first = Math.max(early.indexOf(Math.max(...early)), 0);
  return Array.from({ length: PERIODS }, (_, period) => duties[first + period] ?? MIDDLE);
}

/** The pin: a bar for each period, as wide as its pulse. Bars rise and fall to the level that the filter makes of them. */
export function drawPulses(context: Canvas2D, duties: Uint8Array, top: number, height: number): void {
  const periods = shown(duties);
  const swing = Math.max(USUAL_SWING, ...periods.map((duty) => Math.abs(duty - MIDDLE)));
  const middle = top + height / 2;
  const xOf = (period: number): number => MARGIN + (period + 0.5) * PITCH;
  const yOf = (duty: number): number => middle - ((duty - MIDDLE) / swing) * (height / 2 - 6);
  const fillBars = (style: string | CanvasGradient, span: (duty: number) => [number, number]): void => {
    context.fillStyle = style;
    periods.forEach((duty, period) => {
      const width = (PITCH * duty) / FULL_DUTY;
      const [from, to] = span(duty);
      context.fillRect(xOf(period) - width / 2, from, width, to - from);
    });
  };

  const colours = context.createLinearGradient(MARGIN, 0, WIDTH - MARGIN, 0);
  VOICE_INKS.forEach((ink, index) => {
    colours.addColorStop((index + 0.5) / VOICE_INKS.length, tint(ink, 0.9));
  });
  fillBars(tint(COPPER, 0.12), () => [top, top + height]);
  fillBars(colours, (duty) => [middle, yOf(duty)]);
  stroke(context, tint(WHITE, 0.95), 2, () => {
    periods.forEach((duty, period) => {
      context.lineTo(xOf(period), yOf(duty));
    });
  });
}
