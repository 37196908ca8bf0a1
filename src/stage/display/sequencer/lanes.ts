import { clamp } from '../../../machines/signal/clamp.ts';
import type { Step } from '../../../sequencer/outlook.ts';
import type { Box } from '../../crt/treatment.ts';
import { fill, INKS, write } from '../lettering.ts';

const NAME_WIDTH = 100;
const CELLS = 16;
const LANE = { lowest: 9, highest: 44 };
const STRIKE_CYCLES = 1 / 24;

export interface Lane {
  readonly name: string;
  readonly isMuted: boolean;
  /** Those that sound in this bar. */
  readonly steps: readonly Step[];
}

const pitchOf = ({ play, midi }: Step): number | undefined => play?.note.pitch ?? midi?.pitch;

function inkOf({ begin, end }: Step, cycle: number): string {
  if (begin > cycle) return INKS.dim;
  return cycle < Math.max(end, begin + STRIKE_CYCLES) ? INKS.hot : INKS.lit;
}

/** Notes stand at the height of their pitch, and other steps are as tall as they are loud. */
function drawSteps(context: CanvasRenderingContext2D, steps: readonly Step[], cycle: number, box: Box): void {
  const bar = Math.max(0, Math.floor(cycle));
  const pitches = steps.flatMap((step) => pitchOf(step) ?? []);
  const [lowest, highest] = [Math.min(...pitches), Math.max(...pitches)];
  const xOf = (time: number): number => Math.round(box.x + clamp(time - bar, 0, 1) * box.width);
  for (const step of steps) {
    const pitch = pitchOf(step);
    const gain = Math.min(1, step.play?.note.controls.gain ?? 1);
    const isNote = pitch !== undefined && highest > lowest;
    const height = Math.max(2, Math.round(box.height * (isNote ? 0.22 : 0.3 + 0.7 * gain)));
    const lift = isNote ? Math.round(((pitch - lowest) / (highest - lowest)) * (box.height - height)) : 0;
    const end = pitch === undefined && !step.view ? Math.min(step.end, step.begin + 1 / CELLS) : step.end;
    const [x, y] = [xOf(step.begin), box.y + box.height - height - lift];
    const width = Math.max(1, xOf(end) - x - 3);
    if (step.view) {
      const dot = box.height >= 14 ? 2 : 1;
      write(context, step.view.layout, x + 2, box.y + Math.round(box.height / 2 - 3.5 * dot), {
        ink: inkOf(step, cycle),
        room: width,
        dot,
      });
    } else {
      fill(context, inkOf(step, cycle), x, y, width, height);
    }
  }
}

/** One bar of each track, under a playhead. With no cycle the lanes are empty. */
export function drawLanes(
  context: CanvasRenderingContext2D,
  lanes: readonly Lane[],
  cycle: number | undefined,
  box: Box,
): void {
  const shown = lanes.slice(0, Math.floor(box.height / LANE.lowest));
  const pitch = Math.min(LANE.highest, Math.floor(box.height / Math.max(1, shown.length)));
  const dot = pitch >= 16 ? 2 : 1;
  const height = pitch - Math.max(2, Math.round(pitch / 5));
  const [x, width] = [box.x + NAME_WIDTH, box.width - NAME_WIDTH];
  shown.forEach(({ name, isMuted, steps }, row) => {
    const y = box.y + row * pitch;
    const isStruck =
      cycle !== undefined && steps.some(({ begin }) => begin <= cycle && cycle < begin + STRIKE_CYCLES);
    const resting = isMuted ? INKS.dim : INKS.lit;
    write(context, name, box.x, y + Math.round((height - 7 * dot) / 2), {
      ink: isStruck ? INKS.hot : resting,
      dot,
      room: NAME_WIDTH - 4,
    });
    for (let cell = 0; cell < CELLS; cell++) {
      const [from, to] = [cell, cell + 1].map((edge) => Math.round(x + (edge * width) / CELLS));
      context.globalAlpha = (isMuted ? 0.4 : 1) * (cell % 4 === 0 ? 1 : 0.55);
      fill(context, INKS.faint, from, y, to - from - 3, height);
    }
    context.globalAlpha = 1;
    if (cycle !== undefined) drawSteps(context, steps, cycle, { x, y, width, height });
  });
  if (cycle === undefined || cycle < 0) return;
  fill(context, INKS.hot, Math.round(x + (cycle % 1) * width) - 1, box.y - 4, 2, shown.length * pitch + 4);
}
