import type { Canvas2D, Painter } from '../painter.ts';
import { SAMPLE_HZ } from './hardware/memory-map.ts';
import {
  ALARM,
  COPPER,
  GROUND,
  HEIGHT,
  MARGIN,
  tint,
  VOICE_INKS,
  WHITE,
  WIDTH,
  write,
} from './screen/ink.ts';
import { drawPulses } from './screen/pulses.ts';
import { type View, viewOf } from './screen/view.ts';
import { drawWheel } from './screen/wheel.ts';

const TITLE_Y = 62;
const WHEEL_Y = 242;
const PULSES = { top: 516, height: 216 } as const;
const FOOT_Y = 766;
const RIGHT = WIDTH - MARGIN;
const LOAD_CELLS = 20;

function drawCaptions(context: Canvas2D, { tune, load }: View, name: string): void {
  const dim = { size: 16, colour: tint(COPPER, 0.7) };
  write(context, name.toUpperCase(), MARGIN, TITLE_Y, { size: 32, colour: tint(WHITE, 1), width: 380 });
  write(context, 'ATmega328P  10 MHz', RIGHT, TITLE_Y, { ...dim, align: 'right' });
  if (tune !== '') {
    const playing = { size: 22, colour: tint(WHITE, 0.9), align: 'center', width: 420 } as const;
    write(context, `ROM > ${tune.toUpperCase()}`, WIDTH / 2, TITLE_Y, playing);
  }
  write(context, `PWM  ${SAMPLE_HZ.toFixed(2)} Hz`, MARGIN, FOOT_Y, dim);
  write(context, `CPU ${`${load}`.padStart(3)}%`, RIGHT - 10 * LOAD_CELLS - 12, FOOT_Y, {
    ...dim,
    align: 'right',
  });
  for (let cell = 0; cell < LOAD_CELLS; cell++) {
    context.fillStyle = tint(COPPER, (100 * (cell + 0.5)) / LOAD_CELLS < load ? 0.9 : 0.15);
    context.fillRect(RIGHT - 10 * (LOAD_CELLS - cell) + 4, FOOT_Y - 12, 6, 12);
  }
}

function drawFault(context: Canvas2D, fault: string): void {
  const { top, height } = PULSES;
  context.fillStyle = tint(ALARM, 0.14);
  context.fillRect(MARGIN, top, WIDTH - 2 * MARGIN, height);
  const line = { colour: tint(ALARM, 1), align: 'center', width: WIDTH - 4 * MARGIN } as const;
  write(context, 'WATCHDOG', WIDTH / 2, top + 78, { ...line, size: 52 });
  write(context, fault, WIDTH / 2, top + 130, { ...line, size: 24, colour: tint(WHITE, 1) });
  write(context, 'The next note resets the chip', WIDTH / 2, top + 174, { ...line, size: 18 });
}

export const painter: Painter = {
  kind: 'avr',
  width: WIDTH,
  height: HEIGHT,
  paint(context, snapshot, name): void {
    const view = viewOf(snapshot);
    context.save();
    context.fillStyle = GROUND;
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.lineJoin = 'bevel';
    view.voices.forEach((voice, index) => {
      context.save();
      context.translate(MARGIN + 140 + (index * (WIDTH - 2 * MARGIN - 280)) / 3, WHEEL_Y);
      drawWheel(context, voice, view.fault === '' ? VOICE_INKS[index] : ALARM);
      context.restore();
    });
    if (view.fault === '') drawPulses(context, view.duties, PULSES.top, PULSES.height);
    else drawFault(context, view.fault);
    drawCaptions(context, view, name);
    context.restore();
  },
};
