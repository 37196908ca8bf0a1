import type { Canvas2D } from '../../painter.ts';
import { STAGE } from '../chip/adsr.ts';
import { FIELD, MIDDLE } from './layout.ts';
import { type Box, COLOUR, dot } from './wimp.ts';

/** The sustain's share of the graph, in the units of the three times. */
const SUSTAIN_LENGTH = 12;
const SHORTEST_STAGE = 1;

/** Where each stage begins, from 0 to 1, and where the last one ends. */
function edgesOf(lengths: readonly number[]): number[] {
  const edges = [0];
  for (const length of lengths) edges.push(edges[edges.length - 1] + length);
  return edges.map((edge) => edge / (edges[lengths.length] || 1));
}

function trace(context: Canvas2D, box: Box, across: readonly number[], up: readonly number[]): void {
  context.beginPath();
  across.forEach((share, index) => {
    context.lineTo(box.x + share * box.width, box.y + (1 - up[index]) * box.height);
  });
}

/** The ADSR, filled as far as the note has come. */
export function drawAdsr(context: Canvas2D, box: Box, bytes: Uint8Array, colour: string): void {
  const lengths = [bytes[FIELD.ATTACK], bytes[FIELD.DECAY], SUSTAIN_LENGTH, bytes[FIELD.RELEASE]];
  const edges = edgesOf(lengths.map((length) => Math.max(SHORTEST_STAGE, length)));
  const sustain = bytes[FIELD.SUSTAIN] / 255;
  const levels = [0, 1, sustain, sustain, 0];
  const stage = bytes[FIELD.STAGE];
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  trace(context, box, edges, levels);
  context.stroke();
  if (stage >= STAGE.OFF) return;

  const now = edges[stage] + ((edges[stage + 1] - edges[stage]) * bytes[FIELD.PROGRESS]) / 255;
  const level = bytes[FIELD.LEVEL] / 255;
  trace(context, box, [...edges.slice(0, stage + 1), now, now], [...levels.slice(0, stage + 1), level, 0]);
  context.fillStyle = `${colour}66`;
  context.fill();
  dot(context, COLOUR.white, box.x + now * box.width, box.y + (1 - level) * box.height, 3);
}

/** The three stages, stretched to fill the box. */
export function drawStages(context: Canvas2D, box: Box, bytes: Uint8Array, isSounding: boolean): void {
  const steps = [bytes[FIELD.OUTER_STEPS], bytes[FIELD.MIDDLE_STEPS], bytes[FIELD.OUTER_STEPS]];
  const values = [0];
  for (const [stage, count] of steps.entries())
    values.push(values[stage] + count * (bytes[FIELD.DELTAS + stage] - MIDDLE));
  const lowest = Math.min(...values);
  const levels = values.map((value) => (value - lowest) / (Math.max(...values) - lowest || 1));
  const edges = edgesOf(steps);
  context.strokeStyle = isSounding ? COLOUR.cream : COLOUR.rule;
  context.lineWidth = 1;
  trace(context, box, edges, levels);
  context.stroke();
  if (!isSounding) return;

  const now = bytes[FIELD.STEPPED] / 255;
  const stage = Math.max(
    0,
    edges.findLastIndex((edge) => edge < now),
  );
  const through = (now - edges[stage]) / (edges[stage + 1] - edges[stage]) || 0;
  const level = levels[stage] + through * (levels[stage + 1] - levels[stage]) || 0;
  dot(context, COLOUR.cream, box.x + now * box.width, box.y + (1 - level) * box.height, 2.5);
}
