import { CODES, screenCodes } from '../../machines/cbm8032/screen/codes.ts';
import { drawText, LETTER_PITCH } from '../../machines/cbm8032/screen/font.ts';
import { LETTER_HEIGHT } from '../../machines/cbm8032/screen/letters.ts';
import { surface } from '../crt/treatment.ts';

/** The sequencer's tube is amber, so that it is told from the green 6502s at a glance. */
export const INKS = {
  ground: '#0a0602',
  faint: '#2a1b08',
  dim: '#8a5c1c',
  lit: '#ffb23e',
  hot: '#fff3d6',
} as const;

const ALPHABET = String.fromCharCode(...Array.from({ length: 64 }, (_, index) => CODES.BLANK + index));
const alphabets = new Map<string, HTMLCanvasElement>();

function alphabetIn(ink: string): HTMLCanvasElement {
  const known = alphabets.get(ink);
  if (known) return known;
  const context = surface(ALPHABET.length * LETTER_PITCH, LETTER_HEIGHT);
  context.fillStyle = ink;
  drawText(context, ALPHABET, 0, 0, 1);
  alphabets.set(ink, context.canvas);
  return context.canvas;
}

export interface Style {
  readonly ink: string;
  /** The size of a letter's dots. */
  readonly dot?: number;
  /** 0 starts the text at `x`, 0.5 centres it there and 1 ends it there. */
  readonly align?: number;
  /** It is cut to this width. */
  readonly room?: number;
}

/** Writes in the 6502's capitals, and gives the width. */
export function write(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  style: Style,
): number {
  const { ink, dot = 2, align = 0, room = context.canvas.width } = style;
  const pitch = LETTER_PITCH * dot;
  const codes = screenCodes(text, Math.max(0, Math.min(text.length, Math.floor(room / pitch))));
  const left = Math.round(x - align * (codes.length * pitch - dot));
  const alphabet = alphabetIn(ink);
  context.imageSmoothingEnabled = false;
  codes.forEach((code, place) => {
    if (code === CODES.BLANK) return;
    const from = (code - CODES.BLANK) * LETTER_PITCH;
    context.drawImage(
      alphabet,
      from,
      0,
      LETTER_PITCH,
      LETTER_HEIGHT,
      left + place * pitch,
      y,
      pitch,
      LETTER_HEIGHT * dot,
    );
  });
  return codes.length * pitch;
}

export function fill(
  context: CanvasRenderingContext2D,
  ink: string,
  ...box: [number, number, number, number]
): void {
  context.fillStyle = ink;
  context.fillRect(...box);
}
