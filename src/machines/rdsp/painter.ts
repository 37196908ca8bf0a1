import type { Snapshot } from '../machine.ts';
import type { Canvas2D, Painter } from '../painter.ts';
import { drawChannel } from './screen/channel-window.ts';
import { drawIconBar } from './screen/icon-bar.ts';
import { drawEffects, drawFault, drawOutput, drawTaskWindow } from './screen/panels.ts';
import { viewOf } from './screen/view.ts';
import { type Box, COLOUR, fill } from './screen/wimp.ts';

const WIDTH = 960;
const HEIGHT = 600;
const DESKTOP: Box = { x: 0, y: 0, width: WIDTH, height: 550 };
const ICON_BAR: Box = { x: 0, y: DESKTOP.height, width: WIDTH, height: HEIGHT - DESKTOP.height };

const channelBox = (number: number): Box => ({
  x: 12 + 175 * (number % 4),
  y: 12 + 134 * Math.floor(number / 4),
  width: 166,
  height: 124,
});
const sideBox = (y: number, height: number): Box => ({ x: 712, y, width: 236, height });

function paint(context: Canvas2D, snapshot: Snapshot, name: string): void {
  const view = viewOf(snapshot);
  fill(context, COLOUR.backdrop, 0, 0, WIDTH, HEIGHT);
  for (let y = 0; y < DESKTOP.height; y += 4) fill(context, COLOUR.weave, 0, y, WIDTH, 2);
  for (const channel of view.channels) drawChannel(context, channelBox(channel.number), channel);
  drawOutput(context, sideBox(12, 228), view);
  drawEffects(context, sideBox(250, 106), view);
  drawTaskWindow(context, sideBox(366, 172), view);
  drawIconBar(context, ICON_BAR, view, name);
  if (view.fault) drawFault(context, DESKTOP, name, view.fault);
}

export const painter: Painter = { kind: 'rdsp', width: WIDTH, height: HEIGHT, paint };
