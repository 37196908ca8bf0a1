import type { Canvas2D } from '../../painter.ts';
import { CODES, screenCodes } from './codes.ts';
import { LETTER_HEIGHT, LETTER_WIDTH, letterDot } from './letters.ts';

export const CELL_WIDTH = 8;
export const CELL_HEIGHT = 16;

/** How lit a point of a cell is, from 0 to 1. Points are in pixels from the top left, and may be fractional. */
type Shape = (x: number, y: number) => number | boolean;

const SUBPIXELS = 4;
const EIGHTHS = [1, 2, 3, 4, 5, 6, 7, 8];

/** The row of a letter on each line of a cell. */
const LETTER_ROWS = [-1, -1, 0, 0, 1, 2, 2, 3, 3, 4, 4, 5, 6, 6, -1, -1];

/** The beam smears each dot to the right. */
const letter =
  (code: number): Shape =>
  (x, y) => {
    const row = LETTER_ROWS[Math.floor(y)];
    return letterDot(code, Math.floor(x - 1), row) || letterDot(code, Math.floor(x - 1.75), row);
  };

const quarters =
  (bits: number): Shape =>
  (x, y) =>
    (bits >> ((x < 4 ? 0 : 1) + (y < 8 ? 0 : 2))) & 1;

/** Scan lines that brighten, and then fill in. */
const shade =
  (eighths: number): Shape =>
  (_, y) =>
    y % 4 < 2 ? Math.min(1, (eighths / 6) ** 1.4) : Math.max(0, (eighths - 4) / 4) ** 1.5;

function round(outer: number, inner = -1, light = 1): Shape[] {
  return [CELL_WIDTH, 0].map((centre) => (x, y) => {
    const radius = Math.hypot(x - centre, y - CELL_HEIGHT / 2);
    return radius <= outer && radius > inner ? light : 0;
  });
}

const across: Shape = (_, y) => Math.abs(y - 8) < 1;
const upright: Shape = (x) => Math.abs(x - 4) < 1;
const corner =
  (right: boolean, down: boolean): Shape =>
  (x, y) =>
    (across(x, y) && (right ? x > 3 : x < 5)) || (upright(x, y) && (down ? y > 7 : y < 9));

const SHAPES: readonly (readonly [first: number, shapes: readonly Shape[]])[] = [
  [CODES.QUARTERS, Array.from({ length: 16 }, (_, bits) => quarters(bits))],
  [CODES.RISING, EIGHTHS.map((eighths) => (_, y) => y >= CELL_HEIGHT - 2 * eighths)],
  [CODES.SHADES, EIGHTHS.map(shade)],
  [CODES.BLANK, Array.from({ length: 64 }, (_, index) => letter(CODES.BLANK + index))],
  [CODES.SPECK, round(1.3, -1, 0.4)],
  [CODES.SEED, round(2.4)],
  [CODES.BEAD, round(4)],
  [CODES.PEARL, round(5.7)],
  [CODES.DISC, round(7.4)],
  [CODES.RING, round(7, 5.6, 0.8)],
  [CODES.WIDENING, EIGHTHS.map((eighths) => (x) => x < eighths)],
  [CODES.ACROSS, [across, upright]],
  [CODES.CORNERS, [corner(true, true), corner(false, true), corner(true, false), corner(false, false)]],
  [CODES.CROSS, [(x, y) => across(x, y) || upright(x, y)]],
  [CODES.SLASH, [(x, y) => Math.abs(2 * x + y - 16) < 2.5, (x, y) => Math.abs(2 * x - y) < 2.5]],
  [CODES.RAMP_UP, [(x, y) => 2 * x + y > 16, (x, y) => 2 * x < y]],
  [CODES.SHADED_RAMP, [(x, y) => 2 * x < y && shade(4)(x, y)]],
];

function coverage(shape: Shape, x: number, y: number): number {
  let lit = 0;
  for (let point = 0; point < SUBPIXELS ** 2; point++) {
    const [column, row] = [point % SUBPIXELS, Math.floor(point / SUBPIXELS)];
    lit += Number(shape(x + (column + 0.5) / SUBPIXELS, y + (row + 0.5) / SUBPIXELS));
  }
  return Math.round((255 * lit) / SUBPIXELS ** 2);
}

/** The character generator: for each of the 256 codes, the brightness of its pixels, row by row. */
export function characterSet(): Uint8Array {
  const size = CELL_WIDTH * CELL_HEIGHT;
  const pixels = new Uint8Array(256 * size);
  for (const [first, shapes] of SHAPES) {
    shapes.forEach((shape, index) => {
      for (let pixel = 0; pixel < size; pixel++) {
        pixels[(first + index) * size + pixel] = coverage(
          shape,
          pixel % CELL_WIDTH,
          Math.floor(pixel / CELL_WIDTH),
        );
      }
    });
  }
  const plain = pixels.subarray(0, CODES.INVERSE * size);
  pixels.set(
    plain.map((brightness) => 255 - brightness),
    plain.length,
  );
  return pixels;
}

/** The width of `drawText`'s letters, gap included, in dots. */
export const LETTER_PITCH = LETTER_WIDTH + 1;

export const textWidth = (text: string, dot: number): number => (text.length * LETTER_PITCH - 1) * dot;

/** Lit dots side by side in a row of a letter. */
interface Run {
  readonly column: number;
  readonly row: number;
  length: number;
}

const runsByCode = new Map<number, Run[]>();

function runsOf(code: number): Run[] {
  const runs: Run[] = [];
  for (let row = 0; row < LETTER_HEIGHT; row++) {
    for (let column = 0; column < LETTER_WIDTH; column++) {
      if (!letterDot(code, column, row)) continue;
      if (letterDot(code, column - 1, row)) runs[runs.length - 1].length++;
      else runs.push({ column, row, length: 1 });
    }
  }
  runsByCode.set(code, runs);
  return runs;
}

/** For any painter: writes capitals of 5 by 7 square dots in the context's fill style, from their top left. */
export function drawText(context: Canvas2D, text: string, left: number, top: number, dot: number): void {
  screenCodes(text, text.length).forEach((code, place) => {
    const x = left + place * LETTER_PITCH * dot;
    for (const { column, row, length } of runsByCode.get(code) ?? runsOf(code)) {
      context.fillRect(x + column * dot, top + row * dot, length * dot, dot);
    }
  });
}
