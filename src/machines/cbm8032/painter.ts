import type { Painter } from '../painter.ts';
import { cellsOf, HEIGHT, paintCells, WIDTH } from './screen/monitor.ts';

export const painter: Painter = {
  kind: '6502',
  width: WIDTH,
  height: HEIGHT,
  paint: (context, snapshot, name) => paintCells(context, cellsOf(snapshot, name)),
};
