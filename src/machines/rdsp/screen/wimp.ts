// Window furniture in the manner of RISC OS's window manager, the Wimp.
import type { Canvas2D } from '../../painter.ts';

/** The desktop's own colours, with its greys turned down for a dark room. */
export const COLOUR = {
  backdrop: '#1b1e26',
  weave: '#222630',
  paper: '#05060a',
  rule: '#262b38',
  dim: '#5b6272',
  bar: '#4a4e59',
  grey: '#bbbbbb',
  white: '#ffffff',
  black: '#000000',
  cream: '#eeeebb',
  lightBlue: '#00bbff',
  yellow: '#eeee00',
  green: '#22dd44',
  orange: '#ffbb00',
  red: '#ff3322',
} as const;

const FACE = 'Homerton, Helvetica, Arial, "Liberation Sans", sans-serif';
export const FONT = {
  small: `11px ${FACE}`,
  title: `bold 13px ${FACE}`,
  large: `bold 24px ${FACE}`,
  fixed: '12px Corpus, Menlo, Consolas, "DejaVu Sans Mono", monospace',
} as const;

const TITLE_HEIGHT = 19;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export function fill(
  context: Canvas2D,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  context.fillStyle = colour;
  context.fillRect(x, y, width, height);
}

export interface Lettering {
  readonly colour: string;
  readonly font?: string;
  readonly align?: CanvasTextAlign;
  /** Longer text is squeezed to this. */
  readonly width?: number;
}

/** `y` is the baseline. */
export function write(context: Canvas2D, text: string, x: number, y: number, lettering: Lettering): void {
  context.fillStyle = lettering.colour;
  context.font = lettering.font ?? FONT.small;
  context.textAlign = lettering.align ?? 'left';
  context.fillText(text, x, y, lettering.width);
}

/** A raised plate, lit from the top left. */
export function slab(
  context: Canvas2D,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  fill(context, colour, x, y, width, height);
  fill(context, '#ffffff55', x, y, width, 1);
  fill(context, '#ffffff55', x, y, 1, height);
  fill(context, '#00000077', x, y + height - 1, width, 1);
  fill(context, '#00000077', x + width - 1, y, 1, height);
}

/** Back and close on the left, and toggle size on the right. */
function drawTools(context: Canvas2D, { x, y, width }: Box, face: string, ink: string): void {
  const size = TITLE_HEIGHT;
  for (const left of [x, x + size, x + width - size]) slab(context, face, left, y, size, size);
  context.strokeStyle = ink;
  context.lineWidth = 1;
  context.strokeRect(x + 4.5, y + 4.5, 6, 6);
  fill(context, ink, x + 8, y + 8, 7, 7);
  context.strokeRect(x + width - size + 4.5, y + 4.5, 10, 10);
  context.lineWidth = 2;
  context.beginPath();
  for (const [from, to] of [
    [5, 14],
    [14, 5],
  ]) {
    context.moveTo(x + size + from, y + 5);
    context.lineTo(x + size + to, y + 14);
  }
  context.stroke();
}

/** A window with the focus has a cream title bar. Gives the work area. */
export function drawWindow(context: Canvas2D, box: Box, title: string, hasFocus: boolean): Box {
  const { x, y, width, height } = box;
  const ink = hasFocus ? COLOUR.black : '#b4b8c2';
  const titleWidth = width - 3 * TITLE_HEIGHT;
  fill(context, '#00000066', x + 4, y + 4, width, height);
  fill(context, hasFocus ? '#8d8d78' : '#3a3e49', x - 1, y - 1, width + 2, height + 2);
  fill(context, COLOUR.paper, x, y, width, height);
  slab(context, hasFocus ? COLOUR.cream : COLOUR.bar, x + 2 * TITLE_HEIGHT, y, titleWidth, TITLE_HEIGHT);
  drawTools(context, box, hasFocus ? COLOUR.grey : COLOUR.bar, hasFocus ? '#333333' : '#22252c');
  write(context, title, x + 2 * TITLE_HEIGHT + titleWidth / 2, y + 14, {
    colour: ink,
    font: FONT.title,
    align: 'center',
    width: titleWidth - 6,
  });
  return { x, y: y + TITLE_HEIGHT, width, height: height - TITLE_HEIGHT };
}

/** Strokes the current path as a bright line in a soft one. */
export function glow(context: Canvas2D, colour: string, strength = 1): void {
  context.strokeStyle = colour;
  context.lineJoin = 'round';
  context.globalAlpha = 0.22 * strength;
  context.lineWidth = 6;
  context.stroke();
  context.globalAlpha = strength;
  context.lineWidth = 2;
  context.stroke();
  context.globalAlpha = 1;
}

export function dot(context: Canvas2D, colour: string, x: number, y: number, radius: number): void {
  context.fillStyle = colour;
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}
