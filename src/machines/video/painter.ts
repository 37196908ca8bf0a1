import { cellsOf, HEIGHT, paintCells, WIDTH } from '../cbm8032/screen/monitor.ts';
import type { Painter } from '../painter.ts';

/** The picture is the piece, so the machine's name appears only with a fault. */
export const painter: Painter = {
  kind: 'video',
  width: WIDTH,
  height: HEIGHT,
  paint: (context, snapshot, name) => paintCells(context, cellsOf(snapshot, snapshot.fault ? name : '')),
};
