import { screenCodes } from '../../cbm8032/screen/codes.ts';
import { LETTER_HEIGHT, LETTER_WIDTH, letterDot } from '../../cbm8032/screen/letters.ts';
import type { Canvas2D } from '../../painter.ts';

export interface Dots {
  /** From one dot to the next, and the size of each. */
  readonly pitch: number;
  readonly size?: number;
  /** Draws the dots that are off instead. */
  readonly isUnlit?: boolean;
}

export const textWidth = (text: string, pitch: number): number =>
  (text.length * (LETTER_WIDTH + 1) - 1) * pitch;

/** Dot-matrix text in the context's fill. It needs no font, so every computer draws the same. */
export function fillDots(context: Canvas2D, text: string, left: number, top: number, dots: Dots): void {
  const { pitch, size = pitch, isUnlit = false } = dots;
  const inset = (pitch - size) / 2;
  screenCodes(text, text.length).forEach((code, place) => {
    for (let row = 0; row < LETTER_HEIGHT; row++) {
      for (let column = 0; column < LETTER_WIDTH; column++) {
        if (letterDot(code, column, row) === isUnlit) continue;
        const x = left + (place * (LETTER_WIDTH + 1) + column) * pitch;
        context.fillRect(x + inset, top + row * pitch + inset, size, size);
      }
    }
  });
}
