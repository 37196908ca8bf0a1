import type { Box, Size } from '../crt/treatment.ts';
import { fitTiles } from '../features/screens/fit.ts';
import { SEQUENCER } from './look.ts';

const ASPECT = 1.6;
const WALL_ROWS = 4;

export interface Tile {
  readonly name: string;
  readonly box: Box;
  /** The height of the caption under it, or 0. */
  readonly caption: number;
}

const rounded = (x: number, y: number, width: number, height: number): Box => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.max(1, Math.round(width)),
  height: Math.max(1, Math.round(height)),
});

function alone(name: string, area: Size): Tile[] {
  const width = Math.min(area.width, area.height * ASPECT);
  const height = width / ASPECT;
  return [
    { name, box: rounded((area.width - width) / 2, (area.height - height) / 2, width, height), caption: 0 },
  ];
}

/** The sequencer, which comes last and can be any width, fills its row. Without it the last row is centred. */
function grid(names: readonly string[], area: Size): Tile[] {
  const unit = Math.min(area.width, area.height) / (names.length > 16 ? 108 : 54);
  const [gap, caption] = [unit * 0.9, unit * 1.4];
  const inner = { width: area.width - 3 * unit, height: area.height - unit };
  const fit = fitTiles(names.length, inner, { aspect: ASPECT, gap, caption });
  const { width } = fit;
  const rows = Math.ceil(names.length / fit.columns);
  const across = width + gap;
  const down = width / ASPECT + caption + gap / 3;
  return names.map((name, index) => {
    const [row, column] = [Math.floor(index / fit.columns), index % fit.columns];
    const isLastRow = row === rows - 1;
    const cells = isLastRow && names.at(-1) !== SEQUENCER ? names.length - row * fit.columns : fit.columns;
    const span = index === names.length - 1 ? cells - column : 1;
    const x = (area.width - cells * across + gap) / 2 + column * across;
    const y = (area.height - rows * down + caption / 2) / 2 + row * down;
    return { name, box: rounded(x, y, span * across - gap, width / ASPECT), caption };
  });
}

/** Monitors from edge to edge, round one of four times the size. */
function wall(names: readonly string[], centre: string, area: Size): Tile[] {
  const down = area.height / WALL_ROWS;
  const across = down * ASPECT;
  const gap = down / 30;
  const others = names.length > 2 ? names.filter((name) => name !== centre) : names;
  const tile = (name: string, column: number, row: number, span: number): Tile => ({
    name,
    box: rounded(
      area.width / 2 + column * across + gap / 2,
      row * down + gap / 2,
      span * across - gap,
      span * down - gap,
    ),
    caption: 0,
  });
  const tiles = [tile(centre, -1, 1, 2)];
  const columns = Math.min(8, Math.ceil(area.width / 2 / across));
  const places = Array.from({ length: columns * WALL_ROWS }, (_, place) => ({
    column: Math.floor(place / WALL_ROWS),
    row: place % WALL_ROWS,
  })).filter(({ column, row }) => column > 0 || row === 0 || row === WALL_ROWS - 1);
  // With more machines than one side shows whole, the sides differ. Otherwise they mirror each other.
  const sides = others.length > 2 + WALL_ROWS ? 2 : 1;
  places.forEach(({ column, row }, index) => {
    const [left, right] = [0, sides - 1].map((side) => others[(index * sides + side) % others.length]);
    tiles.push(tile(left, -1 - column, row, 1), tile(right, column, row, 1));
  });
  return tiles;
}

/** `layout` is `grid`, `wall` or the name of one screen. There is at least one name. */
export function arrange(layout: string, names: readonly string[], centre: string, area: Size): Tile[] {
  if (layout === 'wall') return wall(names, centre, area);
  if (layout !== 'grid') return alone(layout, area);
  return names.length > 1 ? grid(names, area) : alone(names[0], area);
}
