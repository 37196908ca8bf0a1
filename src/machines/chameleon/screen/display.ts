import type { Canvas2D } from '../../painter.ts';
import { DISPLAY_COLUMNS, DISPLAY_ROWS } from '../hardware/memory-map.ts';
import { fillDots } from './dots.ts';
import { ICE, MARGIN } from './look.ts';

const PITCH = 6;
const TOP = 28;
const ROW_HEIGHT = 9 * PITCH;

/** The 2x16 display, as a vacuum fluorescent one. */
export function paintDisplay(context: Canvas2D, characters: Uint8Array): void {
  for (let row = 0; row < DISPLAY_ROWS; row++) {
    const codes = characters.subarray(row * DISPLAY_COLUMNS, (row + 1) * DISPLAY_COLUMNS);
    const text = String.fromCharCode(...codes).padEnd(DISPLAY_COLUMNS);
    const top = TOP + row * ROW_HEIGHT;
    context.fillStyle = '#0d1230';
    fillDots(context, text, MARGIN, top, { pitch: PITCH, size: 4, isUnlit: true });
    context.fillStyle = '#20b8ff38';
    fillDots(context, text, MARGIN, top, { pitch: PITCH, size: 8 });
    context.fillStyle = ICE;
    fillDots(context, text, MARGIN, top, { pitch: PITCH, size: 4 });
  }
}
