import { screenCodes } from '../../cbm8032/screen/codes.ts';
import { LETTER_HEIGHT, LETTER_WIDTH, letterDot } from '../../cbm8032/screen/letters.ts';
import type { Canvas2D } from '../../painter.ts';

/** Lit dots side by side in a row of a letter. */
interface Run {
  readonly column: number;
  readonly row: number;
  length: number;
}

const letters = new Map<number, Run[]>();

function runsOf(code: number): Run[] {
  const runs: Run[] = [];
  for (let row = 0; row < LETTER_HEIGHT; row++) {
    for (let column = 0; column < LETTER_WIDTH; column++) {
      if (!letterDot(code, column, row)) continue;
      if (letterDot(code, column - 1, row)) runs[runs.length - 1].length++;
      else runs.push({ column, row, length: 1 });
    }
  }
  letters.set(code, runs);
  return runs;
}

export const textWidth = (text: string, pitch: number): number =>
  (text.length * (LETTER_WIDTH + 1) - 1) * pitch;

/** Text of square dots, in the context's fill. It needs no font, so every computer draws the same. */
export function fillDots(context: Canvas2D, text: string, left: number, top: number, pitch: number): void {
  screenCodes(text, text.length).forEach((code, place) => {
    const x = left + place * (LETTER_WIDTH + 1) * pitch;
    for (const { column, row, length } of letters.get(code) ?? runsOf(code)) {
      context.fillRect(x + column * pitch, top + row * pitch, length * pitch, pitch);
    }
  });
}
