import type { Snapshot } from '../../machine.ts';
import type { Canvas2D } from '../../painter.ts';
import { COLUMNS, ROWS } from '../hardware/memory-map.ts';
import { CODES, screenCodes } from './codes.ts';
import { CELL_HEIGHT, CELL_WIDTH, characterSet } from './font.ts';

export const WIDTH = COLUMNS * CELL_WIDTH;
export const HEIGHT = ROWS * CELL_HEIGHT;

const DARK = [2, 10, 5];
const PHOSPHOR = [80, 255, 130];
const MARGIN = 6;

/** The character set in green, a 32-bit pixel at a time. */
let glyphs: Uint32Array | undefined;

function greenGlyphs(): Uint32Array {
  const brightnesses = characterSet();
  const bytes = new Uint8ClampedArray(4 * brightnesses.length).fill(255);
  brightnesses.forEach((brightness, pixel) => {
    DARK.forEach((dark, channel) => {
      bytes[4 * pixel + channel] = dark + ((PHOSPHOR[channel] - dark) * brightness) / 255;
    });
  });
  return new Uint32Array(bytes.buffer);
}

/** A picture of screen RAM that redraws only the cells that have changed. */
export class Monitor {
  readonly pixels = new Uint32Array(WIDTH * HEIGHT);
  private readonly shown = new Int16Array(COLUMNS * ROWS).fill(-1);

  show(cells: Uint8Array): void {
    glyphs ??= greenGlyphs();
    const { pixels, shown } = this;
    for (let cell = 0; cell < shown.length; cell++) {
      if (shown[cell] === cells[cell]) continue;
      shown[cell] = cells[cell];
      let from = cells[cell] * CELL_WIDTH * CELL_HEIGHT;
      let to = Math.floor(cell / COLUMNS) * CELL_HEIGHT * WIDTH + (cell % COLUMNS) * CELL_WIDTH;
      for (let row = 0; row < CELL_HEIGHT; row++, to += WIDTH) {
        for (let column = 0; column < CELL_WIDTH; column++) pixels[to + column] = glyphs[from++];
      }
    }
  }
}

/** Screen RAM, with a title and any fault laid over it. A snapshot from a network may lack anything. */
export function cellsOf({ screen, fault }: Snapshot, title: string): Uint8Array {
  const cells = new Uint8Array(COLUMNS * ROWS).fill(CODES.BLANK);
  if (screen instanceof Uint8Array) cells.set(screen.subarray(0, cells.length));
  cells.set(screenCodes(title, Math.min(title.length, COLUMNS / 2)), COLUMNS + MARGIN);
  if (fault) {
    const width = COLUMNS - 4;
    const message = String(fault);
    const cut = message.length > width ? message.lastIndexOf(' ', width) + 1 : width;
    const lines = ['', 'FAULT. THE NEXT NOTE STARTS AFRESH.', message.slice(0, cut), message.slice(cut)];
    lines.forEach((line, index) => {
      const codes = screenCodes(`  ${line}`, COLUMNS).map((code) => code | CODES.INVERSE);
      cells.set(codes, (ROWS - 1 - lines.length + index) * COLUMNS);
    });
  }
  return cells;
}

const monitors = new WeakMap<Canvas2D, { monitor: Monitor; image: ImageData }>();

export function paintCells(context: Canvas2D, cells: Uint8Array): void {
  let found = monitors.get(context);
  if (!found) {
    const monitor = new Monitor();
    found = { monitor, image: new ImageData(new Uint8ClampedArray(monitor.pixels.buffer), WIDTH, HEIGHT) };
    monitors.set(context, found);
  }
  found.monitor.show(cells);
  context.putImageData(found.image, 0, 0);
}
