import { BEATS_PER_CYCLE, cpsToBpm } from '../../../bus/timeline.ts';
import type { Size } from '../../crt/treatment.ts';
import { currentTracks, silentTracks } from '../../features/tracks/silence.ts';
import { fill, INKS, write } from '../lettering.ts';
import type { Programme } from '../programme.ts';
import { wordOf } from './bus-bytes.ts';
import { drawBus, type Sent } from './bus-panel.ts';
import { drawLanes, type Lane } from './lanes.ts';

/** It is drawn at this height, and at any width. */
export const SEQUENCER_HEIGHT = 400;
const MARGIN = 22;
const TOP = 66;
const BUS_HEIGHT = 110;
/** More than can be told apart. They bound a frame's work on the densest of sets. */
const MOST_SENT = 256;
const MOST_STEPS_IN_LANE = 192;

export function lanesOf({ heard, log }: Programme): Lane[] {
  const [outline, section] = [heard.outline.peek(), heard.section.peek()];
  const bar = Math.max(0, Math.floor(heard.cycle.peek() ?? 0));
  const steps = log.steps.filter(({ begin, end }) => begin < bar + 1 && end > bar);
  const silent = new Set(silentTracks(outline, section));
  return currentTracks(outline, section).map((track) => {
    const own = steps.filter((step) => step.track === track.name);
    const stride = Math.ceil(own.length / MOST_STEPS_IN_LANE);
    return {
      name: track.name,
      isMuted: silent.has(track),
      steps: own.filter((_, index) => index % stride === 0),
    };
  });
}

function sentOf({ heard, log }: Programme): Sent[] {
  const cycle = heard.cycle.peek() ?? Number.NEGATIVE_INFINITY;
  return log.steps
    .filter(({ begin }) => begin <= cycle)
    .slice(-MOST_SENT)
    .flatMap((step) => {
      const word = wordOf(step, heard.outlineOf(step.revision) ?? heard.outline.peek());
      return word ? { ...word, age: cycle - step.begin } : [];
    });
}

function drawHeading(context: CanvasRenderingContext2D, { heard }: Programme, width: number): void {
  const { scene, cps } = heard.section.peek();
  const beat = heard.beat.peek();
  const right = width - MARGIN;
  const isCounting = beat !== undefined && beat >= 0;
  const place = isCounting
    ? `${Math.floor(beat / BEATS_PER_CYCLE) + 1}.${(beat % BEATS_PER_CYCLE) + 1}`
    : '-.-';
  write(context, scene?.name ?? 'sequencer', MARGIN, 20, { ink: INKS.hot, dot: 3, room: width - 360 });
  write(context, place, right, 20, { ink: INKS.hot, dot: 3, align: 1 });
  write(context, `${Math.round(cpsToBpm(cps))} BPM`, right - 210, 27, { ink: INKS.lit, align: 1 });
  for (let lamp = 0; lamp < BEATS_PER_CYCLE; lamp++) {
    const isLit = isCounting && beat % BEATS_PER_CYCLE === lamp;
    fill(context, isLit ? INKS.hot : INKS.faint, right - 192 + lamp * 18, 27, 14, 14);
  }
  fill(context, INKS.dim, MARGIN, 51, right - MARGIN, 1);
  if (!scene || !isCounting) return;
  const played = (((heard.cycle.peek() ?? 0) - scene.start) / scene.bars) % 1;
  fill(context, INKS.lit, MARGIN, 50, Math.round((right - MARGIN) * played), 3);
}

/** The tracks as steps, and under or beside them the bytes on the bus. */
export function drawSequencer(
  context: CanvasRenderingContext2D,
  programme: Programme,
  { width, height }: Size,
): void {
  fill(context, INKS.ground, 0, 0, width, height);
  drawHeading(context, programme, width);
  const body = { x: MARGIN, y: TOP, width: width - 2 * MARGIN, height: height - TOP - MARGIN + 4 };
  const lanes = lanesOf(programme);
  const cycle = programme.heard.cycle.peek();
  if (width > 2.5 * height) {
    const split = Math.round(body.width * 0.54);
    drawLanes(context, lanes, cycle, { ...body, width: split });
    drawBus(context, sentOf(programme), { ...body, x: body.x + split + 30, width: body.width - split - 30 });
  } else {
    const split = Math.min(body.height - BUS_HEIGHT, lanes.length * 32 + 14);
    drawLanes(context, lanes, cycle, { ...body, height: split - 10 });
    drawBus(context, sentOf(programme), { ...body, y: body.y + split, height: body.height - split });
  }
}
