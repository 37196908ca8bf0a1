import type { Size } from '../../crt/treatment.ts';
import { fill } from '../lettering.ts';
import type { Excerpt } from './excerpt.ts';
import type { Ink, Line } from './listing.ts';

const FACES = '"JetBrains Mono", "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';
const COLOURS: Readonly<Record<Ink | 'lit', string>> = {
  comment: '#84998d',
  pattern: '#7cf5a2',
  number: '#ffc15e',
  label: '#ffffff',
  word: '#b5e2ea',
  sign: '#93a89d',
  lit: '#021006',
};
const LIGHT = '#d6ffe2';
const BACKING = '#000000d9';
const LEADING = 1.36;
/** A letter's width, as a share of its size. */
const ADVANCE = 0.61;
const MOST_LETTERS = 120;

function drawLine(
  context: CanvasRenderingContext2D,
  excerpt: Excerpt,
  line: Line,
  top: number,
  height: number,
): void {
  const { listing, cursor } = excerpt;
  const text = line.text.slice(0, MOST_LETTERS).replaceAll('\t', ' ');
  const xOf = (letters: number): number => Math.round(context.measureText(text.slice(0, letters)).width);
  const lit = excerpt.lit.filter(({ from, to }) => from < line.to && to > line.from);
  const inkAt = (letter: number): Ink | 'lit' => {
    const position = line.from + letter;
    return lit.some(({ from, to }) => from <= position && position < to) ? 'lit' : listing.inkAt(position);
  };
  if (text.trim()) {
    const indent = xOf(text.search(/\S/));
    fill(context, BACKING, indent - height / 4, top, xOf(text.length) - indent + height / 2, height);
  }
  for (let from = 0, to = 1; from < text.length; to++) {
    const ink = inkAt(from);
    if (to < text.length && inkAt(to) === ink) continue;
    const x = xOf(from);
    if (ink === 'lit') fill(context, LIGHT, x - 1, top + 2, xOf(to) - x + 2, height - 4);
    context.fillStyle = COLOURS[ink];
    context.fillText(text.slice(from, to), x, top + height * 0.54);
    from = to;
  }
  if (cursor !== undefined && cursor >= line.from && cursor <= line.to) {
    fill(context, COLOURS.number, xOf(cursor - line.from) - 1, top, Math.ceil(height / 12), height);
  }
}

/** As large as fits, on strips of black. */
export function drawCode(context: CanvasRenderingContext2D, excerpt: Excerpt, { width, height }: Size): void {
  const { lines } = excerpt;
  const margin = Math.round(width * 0.07);
  // In tens, so that the size does not change with every letter typed.
  const letters = Math.min(
    MOST_LETTERS,
    10 * Math.ceil(Math.max(1, ...lines.map(({ text }) => text.length)) / 10),
  );
  const size = Math.floor(
    Math.min(
      height / 22,
      (height * 0.92) / lines.length / LEADING,
      (width - 1.5 * margin) / letters / ADVANCE,
    ),
  );
  const pitch = Math.round(size * LEADING);
  context.save();
  context.translate(margin, Math.round((height - lines.length * pitch) / 2));
  Object.assign(context, { font: `600 ${size}px ${FACES}`, textBaseline: 'middle' });
  lines.forEach((line, row) => {
    drawLine(context, excerpt, line, row * pitch, pitch);
  });
  context.restore();
}
