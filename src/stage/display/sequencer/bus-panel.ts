import { hex } from '../../../chips/hex.ts';
import type { Box } from '../../crt/treatment.ts';
import { fill, INKS, write } from '../lettering.ts';
import type { Word } from './bus-bytes.ts';

const LOG_WIDTH = 190;
const LINE = 18;
/** The traces show this much of the past. */
const SHOWN_CYCLES = 1;
const FRESH_CYCLES = 1 / 20;
const DATA_LINES = 8;

export interface Sent extends Word {
  /** How many cycles ago. */
  readonly age: number;
}

/** A logic analyser on the port: the strobe, and the eight lines that hold the last note's byte. */
function drawTraces(context: CanvasRenderingContext2D, sent: readonly Sent[], box: Box): void {
  const pitch = Math.floor(box.height / (DATA_LINES + 1));
  const swing = Math.round(pitch * 0.55);
  const labelDot = pitch >= LINE ? 2 : 1;
  const left = box.x + 22 * labelDot;
  const right = box.x + box.width;
  const xOf = (age: number): number =>
    Math.max(left, Math.round(right - (age / SHOWN_CYCLES) * (right - left)));
  for (let line = 0; line <= DATA_LINES; line++) {
    const top = box.y + line * pitch;
    const label = line === 0 ? 'NMI' : `D${DATA_LINES - line}`;
    write(context, label, box.x, top + swing - 7 * labelDot + 1, { ink: INKS.dim, dot: labelDot });
    fill(context, INKS.dim, left, top + swing, right - left, 1);
  }
  sent.forEach(({ age, bytes }, index) => {
    const [from, to] = [xOf(age), xOf(sent[index + 1]?.age ?? 0)];
    const ink = age < FRESH_CYCLES ? INKS.hot : INKS.lit;
    if (from > left) fill(context, ink, from - 1, box.y, 2, swing);
    for (let line = 1; line <= DATA_LINES && to > from; line++) {
      if (!((bytes[0] >> (DATA_LINES - line)) & 1)) continue;
      const top = box.y + line * pitch;
      fill(context, INKS.faint, from, top, to - from, swing + 1);
      fill(context, ink, from, top, to - from, 2);
      fill(context, ink, from, top, 1, swing);
      fill(context, ink, to - 1, top, 1, swing);
    }
  });
}

/** `sent` is in order of time. */
export function drawBus(context: CanvasRenderingContext2D, sent: readonly Sent[], box: Box): void {
  drawTraces(context, sent, { ...box, width: box.width - LOG_WIDTH - 18 });
  const left = box.x + box.width - LOG_WIDTH;
  const newest = sent.slice(-Math.floor(box.height / LINE)).reverse();
  newest.forEach(({ to, bytes, age }, row) => {
    const y = box.y + row * LINE;
    const isFresh = age < FRESH_CYCLES;
    write(context, to, left, y, { ink: isFresh ? INKS.lit : INKS.dim, room: 84 });
    const text = bytes.map((byte) => hex(byte, 2)).join(' ');
    write(context, text, left + LOG_WIDTH, y, { ink: isFresh ? INKS.hot : INKS.lit, align: 1 });
  });
}
