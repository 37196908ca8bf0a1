import type { Canvas2D } from '../../painter.ts';
import { SCOPE_POINTS } from './format.ts';
import { FAINT, INNER_WIDTH, MARGIN } from './look.ts';

const MIDDLE = 232;
const REACH = 118;
const DIVISIONS = 16;
/** Wide and faint, then narrow and bright: a beam. */
const BEAM = [
  [7, '#28b4ff48'],
  [2, '#eaffff'],
] as const;

export function paintScope(context: Canvas2D, points: Uint8Array): void {
  context.fillStyle = FAINT;
  for (let division = 0; division <= DIVISIONS; division++) {
    const x = MARGIN + (division * INNER_WIDTH) / DIVISIONS;
    for (let row = -2; row <= 2; row++) context.fillRect(x - 1, MIDDLE + row * 36 - 1, 2, 2);
  }

  context.beginPath();
  for (let point = 0; point < SCOPE_POINTS; point++) {
    const level = ((points[point] ?? 128) - 128) / 127;
    context.lineTo(MARGIN + (point * INNER_WIDTH) / (SCOPE_POINTS - 1), MIDDLE - REACH * level);
  }
  for (const [width, colour] of BEAM) {
    context.lineWidth = width;
    context.strokeStyle = colour;
    context.stroke();
  }

  const wash = context.createLinearGradient(0, MIDDLE - REACH, 0, MIDDLE + REACH);
  wash.addColorStop(0, '#28b4ff90');
  wash.addColorStop(0.5, '#28b4ff06');
  wash.addColorStop(1, '#28b4ff90');
  context.lineTo(MARGIN + INNER_WIDTH, MIDDLE);
  context.lineTo(MARGIN, MIDDLE);
  context.fillStyle = wash;
  context.fill();
}
