import type { Canvas2D } from '../../painter.ts';
import { FULL_MASTER } from '../chip/units.ts';
import { colourOf, isSounding, loudnessOf } from './channel-window.ts';
import { FIELD } from './layout.ts';
import type { View } from './view.ts';
import { type Box, COLOUR, dot, FONT, fill, slab, write } from './wimp.ts';

/** The chip's 92 semitones begin on an F, and these of each twelve are black keys. */
const SEMITONES = 92;
const BLACK_KEYS = [1, 3, 5, 8, 10];
const KEY_WIDTH = 7;
const KEYBOARD_X = 168;

const LABEL = { colour: COLOUR.grey, align: 'center' } as const;

function drawKeyboard(context: Canvas2D, top: number, height: number, { channels }: View): void {
  const isBlack = (key: number): boolean => BLACK_KEYS.includes(key % 12);
  const drawKey = (key: number, colour: string): void =>
    fill(
      context,
      colour,
      KEYBOARD_X + key * KEY_WIDTH,
      top,
      KEY_WIDTH - 1,
      isBlack(key) ? 0.62 * height : height,
    );
  fill(context, '#6a6e79', KEYBOARD_X, top, SEMITONES * KEY_WIDTH - 1, height);
  for (let key = 0; key < SEMITONES; key++) {
    // White keys meet under each black one, and where there is none.
    const seam = isBlack(key)
      ? (key + 0.5) * KEY_WIDTH - 1
      : isBlack(key + 1)
        ? undefined
        : (key + 1) * KEY_WIDTH - 1;
    if (seam !== undefined) fill(context, COLOUR.backdrop, KEYBOARD_X + Math.round(seam), top, 1, height);
    if (isBlack(key)) drawKey(key, COLOUR.paper);
  }
  for (const { bytes } of channels) {
    if (!isSounding(bytes) || bytes[FIELD.NOTE] >= SEMITONES) continue;
    context.globalAlpha = Math.min(1, 3 * loudnessOf(bytes));
    drawKey(bytes[FIELD.NOTE], colourOf(bytes));
  }
  context.globalAlpha = 1;
}

/** A disc drive, whose light is on while the chip records. */
function drawDrive(context: Canvas2D, x: number, top: number, seconds: number): void {
  slab(context, COLOUR.cream, x - 21, top + 5, 42, 17);
  fill(context, COLOUR.black, x - 15, top + 10, 30, 3);
  dot(context, seconds > 0 ? COLOUR.red : COLOUR.dim, x + 13, top + 17, 2.5);
  write(context, seconds > 0 ? `Rec ${seconds} s` : ':0', x, top + 36, {
    ...LABEL,
    colour: seconds > 0 ? COLOUR.white : COLOUR.grey,
  });
}

/** A bar for each eighth of the master volume. */
function drawVolume(context: Canvas2D, x: number, top: number, volume: number): void {
  for (let bar = 0; bar < 8; bar++) {
    const colour = volume > (bar * FULL_MASTER) / 8 ? COLOUR.green : COLOUR.rule;
    fill(context, colour, x - 20 + 5 * bar, top + 18 - 2 * bar, 4, 4 + 2 * bar);
  }
  write(context, String(volume), x, top + 36, LABEL);
}

/** The machine, its sounding notes, its recorder and its volume. */
export function drawIconBar(context: Canvas2D, { x, y, width, height }: Box, view: View, name: string): void {
  slab(context, '#363a44', x, y, width, height);
  write(context, `!${name}`, x + 16, y + 34, {
    colour: COLOUR.cream,
    font: FONT.large,
    width: KEYBOARD_X - 30,
  });
  drawKeyboard(context, y + 9, height - 17, view);
  drawDrive(context, x + width - 104, y + 6, view.recording);
  drawVolume(context, x + width - 40, y + 6, view.volume);
}
