import { drawText, LETTER_PITCH } from '../../cbm8032/screen/font.ts';
import { LETTER_HEIGHT, LETTER_WIDTH } from '../../cbm8032/screen/letters.ts';
import type { Canvas2D } from '../../painter.ts';
import { DISPLAY_COLUMNS, DISPLAY_ROWS } from '../hardware/memory-map.ts';
import { GROUND, ICE, MARGIN } from './look.ts';

const PITCH = 6;
const TOP = 28;
const ROW_DOTS = LETTER_HEIGHT + 2;
const ACROSS = DISPLAY_COLUMNS * LETTER_PITCH;
const DOWN = DISPLAY_ROWS * ROW_DOTS - 1;

/** The 2x16 display, as a vacuum fluorescent one: solid letters, and a mesh that parts them into dots. */
export function paintDisplay(context: Canvas2D, characters: Uint8Array): void {
  for (let row = 0; row < DISPLAY_ROWS; row++) {
    const top = TOP + row * ROW_DOTS * PITCH;
    context.fillStyle = '#0e1434';
    for (let column = 0; column < DISPLAY_COLUMNS; column++) {
      context.fillRect(
        MARGIN + column * LETTER_PITCH * PITCH,
        top,
        LETTER_WIDTH * PITCH,
        LETTER_HEIGHT * PITCH,
      );
    }
    const codes = characters.subarray(row * DISPLAY_COLUMNS, (row + 1) * DISPLAY_COLUMNS);
    context.fillStyle = ICE;
    drawText(context, String.fromCharCode(...codes), MARGIN, top, PITCH);
  }
  context.fillStyle = `${GROUND}c0`;
  for (let dot = 0; dot < ACROSS; dot++) context.fillRect(MARGIN + dot * PITCH, TOP, 1, DOWN * PITCH);
  for (let dot = 0; dot < DOWN; dot++) context.fillRect(MARGIN, TOP + dot * PITCH, ACROSS * PITCH, 1);
}
