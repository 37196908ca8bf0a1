import { drawText, textWidth } from '../../cbm8032/screen/font.ts';
import type { Canvas2D } from '../../painter.ts';
import { ALARM, DIM, FAINT, GROUND, INNER_WIDTH, MARGIN, WIDTH } from './look.ts';

const RIGHT = WIDTH - MARGIN;
const TITLE_WIDTH = 272;
const LOAD_LAMPS = 34;
const FAULT_COLUMNS = 46;
const FAULT_LINES = 3;

/** The machine's name, its chip, and a row of lamps for the chip's load. */
export function paintTitle(context: Canvas2D, name: string, load: number): void {
  const title = name.slice(0, 22);
  const pitch = Math.min(6, Math.floor(TITLE_WIDTH / textWidth(title || ' ', 1)));
  context.fillStyle = '#ff5fc8';
  drawText(context, title, RIGHT - textWidth(title, pitch), 29, pitch);
  const chip = 'DSP56303 100MHZ';
  context.fillStyle = DIM;
  drawText(context, chip, RIGHT - textWidth(chip, 2), 83, 2);

  const step = TITLE_WIDTH / LOAD_LAMPS;
  for (let lamp = 0; lamp < LOAD_LAMPS; lamp++) {
    const share = lamp / LOAD_LAMPS;
    context.fillStyle = share < load ? `hsl(${195 + 150 * share} 100% 66%)` : FAINT;
    context.fillRect(RIGHT - TITLE_WIDTH + lamp * step + 3, 107, step - 3, 16);
  }
}

function wrap(text: string): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${FAULT_COLUMNS - 1}}(?=\\s|$)|\\S{${FAULT_COLUMNS}}`, 'g'));
  return lines?.slice(0, FAULT_LINES) ?? [];
}

export function paintFault(context: Canvas2D, fault: string): void {
  const lines = wrap(fault.slice(0, FAULT_COLUMNS * FAULT_LINES));
  const top = 148;
  context.fillStyle = ALARM;
  context.fillRect(MARGIN, top, INNER_WIDTH, 62 + 30 * lines.length);
  context.fillStyle = GROUND;
  context.fillRect(MARGIN + 2, top + 42, INNER_WIDTH - 4, 18 + 30 * lines.length);
  drawText(context, 'FAULT. THE NEXT NOTE STARTS AFRESH.', MARGIN + 24, top + 11, 3);
  context.fillStyle = ALARM;
  lines.forEach((line, index) => {
    drawText(context, line, MARGIN + 24, top + 56 + 30 * index, 3);
  });
}
