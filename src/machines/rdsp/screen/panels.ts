import type { Canvas2D } from '../../painter.ts';
import { EFFECT } from '../chip/units.ts';
import { EFFECT_FIELD, MIDDLE, SCOPE_POINTS } from './layout.ts';
import type { View } from './view.ts';
import { type Box, COLOUR, dot, drawWindow, FONT, fill, glow, slab, write } from './wimp.ts';

const LINE_HEIGHT = 14;

export function drawOutput(context: Canvas2D, frame: Box, { scope, isRunning }: View): void {
  const isHeard = scope.some((point) => point !== MIDDLE);
  const { x, y, width, height } = drawWindow(
    context,
    frame,
    isRunning ? 'Output' : 'Output (stopped)',
    isHeard,
  );
  for (let line = 1; line < 8; line++) {
    fill(context, '#12151d', x + Math.round((line * width) / 8), y, 1, height);
    fill(context, '#12151d', x, y + Math.round((line * height) / 8), width, 1);
  }
  [COLOUR.lightBlue, COLOUR.cream].forEach((colour, side) => {
    const middle = y + height * (0.3 + 0.4 * side);
    context.beginPath();
    for (let point = 0; point < SCOPE_POINTS; point++) {
      const level = (scope[side * SCOPE_POINTS + point] - MIDDLE) / MIDDLE;
      context.lineTo(x + 4 + (point * (width - 8)) / (SCOPE_POINTS - 1), middle - 0.28 * level * height);
    }
    glow(context, colour, isHeard ? 1 : 0.3);
    write(context, 'LR'[side], x + 6, y + (side === 0 ? 14 : height - 6), { colour });
  });
}

export function drawEffects(context: Canvas2D, frame: Box, { effects }: View): void {
  const [chorus, delay, reverb] = [EFFECT_FIELD.CHORUS, EFFECT_FIELD.DELAY, EFFECT_FIELD.REVERB].map((at) =>
    effects.subarray(at, at + 3),
  );
  const centiseconds = delay[0] === 255 ? '255+' : delay[0];
  const rows = [
    { bit: EFFECT.CHORUS, name: 'Chorus', level: chorus[2], settings: `${chorus[0]}, ${chorus[1]}` },
    { bit: EFFECT.DELAY, name: 'Delay', level: delay[2], settings: `${centiseconds}, ${delay[1]}` },
    { bit: EFFECT.REVERB, name: reverb[0] ? 'Hall' : 'Room', level: reverb[2], settings: `${reverb[1]}` },
  ];
  const area = drawWindow(
    context,
    frame,
    'Effects',
    rows.some(({ level }) => level > 0),
  );
  rows.forEach(({ bit, name, level, settings }, row) => {
    const y = area.y + Math.round(((row + 0.5) * area.height) / rows.length);
    const isOn = (effects[EFFECT_FIELD.SWITCHES] & bit) !== 0;
    dot(context, COLOUR.bar, area.x + 15, y, 7);
    dot(context, isOn ? COLOUR.green : COLOUR.paper, area.x + 15, y, 4.5);
    write(context, name, area.x + 29, y + 5, { colour: isOn ? COLOUR.white : COLOUR.dim, font: FONT.title });
    write(context, settings, area.x + area.width - 8, y + 4, { colour: COLOUR.dim, align: 'right' });
    const well = area.width - 142;
    fill(context, COLOUR.rule, area.x + 82, y - 6, well, 12);
    if (level > 0) slab(context, COLOUR.lightBlue, area.x + 82, y - 6, Math.ceil((well * level) / 255), 12);
  });
}

/** The script's latest statements, at a BASIC prompt. */
export function drawTaskWindow(context: Canvas2D, frame: Box, view: View): void {
  const { x, y, width } = drawWindow(context, frame, 'Task window', false);
  const lettering = { colour: COLOUR.cream, font: FONT.fixed, width: width - 12 };
  const lines =
    view.console.length > 0 ? view.console : ['RISC OS Digital Signal Processor', '16 channels, 44100 Hz'];
  for (const [row, line] of [...lines, '>_'].entries())
    write(context, line, x + 6, y + 16 + row * LINE_HEIGHT, lettering);
}

/** An error box, over the middle of the desktop. */
export function drawFault(context: Canvas2D, desktop: Box, name: string, fault: string): void {
  const frame = { x: (desktop.width - 560) / 2, y: (desktop.height - 110) / 2, width: 560, height: 110 };
  const area = drawWindow(context, frame, `Message from ${name}`, true);
  slab(context, COLOUR.grey, area.x, area.y, area.width, area.height);
  dot(context, COLOUR.red, area.x + 42, area.y + 45, 22);
  write(context, '!', area.x + 42, area.y + 54, { colour: COLOUR.white, font: FONT.large, align: 'center' });
  const cut = fault.indexOf('. ') + 1 || fault.length;
  [fault.slice(0, cut), fault.slice(cut).trim()].forEach((line, row) => {
    write(context, line, area.x + 80, area.y + 40 + 20 * row, {
      colour: COLOUR.black,
      font: FONT.title,
      width: 464,
    });
  });
}
