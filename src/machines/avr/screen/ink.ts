import type { Canvas2D } from '../../painter.ts';

export const WIDTH = 1280;
export const HEIGHT = 800;
export const MARGIN = 40;

/** Red, green and blue. */
export type Ink = readonly [number, number, number];

export const GROUND = '#05040a';
export const WHITE: Ink = [255, 244, 230];
export const COPPER: Ink = [255, 150, 64];
export const ALARM: Ink = [255, 64, 56];
export const VOICE_INKS: readonly Ink[] = [
  [255, 184, 56],
  [255, 104, 72],
  [255, 72, 168],
  [144, 120, 255],
];

const FONTS = '"JetBrains Mono", "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';

export const tint = ([red, green, blue]: Ink, alpha: number): string =>
  `rgba(${red}, ${green}, ${blue}, ${alpha.toFixed(3)})`;

export function stroke(context: Canvas2D, colour: string, width: number, draw: () => void): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  draw();
  context.stroke();
}

export interface Lettering {
  readonly size: number;
  readonly colour: string;
  readonly align?: CanvasTextAlign;
  /** Longer text is squeezed. */
  readonly width?: number;
}

export function write(context: Canvas2D, text: string, x: number, y: number, lettering: Lettering): void {
  const { size, colour, align = 'left', width = WIDTH - 2 * MARGIN } = lettering;
  context.font = `${size}px ${FONTS}`;
  context.fillStyle = colour;
  context.textAlign = align;
  context.fillText(text, x, y, width);
}
