import { specs } from '../../machines/catalogue.ts';
import { type Picture, resize, type Size, surface } from '../crt/treatment.ts';
import type { RunningMachine } from '../features/screens/running.ts';
import { drawCode } from './code/draw-code.ts';
import type { Excerpt } from './code/excerpt.ts';
import type { Tile } from './layout.ts';
import { write } from './lettering.ts';

/** What lies over the tubes: the code, or else their captions. */
export class Overlay implements Picture {
  private readonly context = surface(1, 1);
  readonly canvas: HTMLCanvasElement = this.context.canvas;
  version = 0;
  private shown: readonly unknown[] = [];

  ofCode(excerpt: Excerpt, size: Size): Picture {
    const { listing, lines, lit, cursor } = excerpt;
    const places = lit.flatMap(({ from, to }) => [from, to]);
    if (this.clearFor([listing, cursor, ...lines, ...places], size)) drawCode(this.context, excerpt, size);
    return this;
  }

  ofCaptions(tiles: readonly Tile[], machines: readonly RunningMachine[], size: Size): Picture | undefined {
    if (tiles[0].caption === 0) return undefined;
    if (!this.clearFor([machines, tiles.length], size)) return this;
    for (const { name, box, caption } of tiles) {
      const dot = Math.max(1, Math.round(caption / 16));
      const inset = Math.round(caption / 3);
      const y = box.y + box.height + Math.round(caption * 0.3);
      const room = box.width - 2 * inset;
      const used = write(this.context, name, box.x + inset, y, { ink: '#c4d8cc', dot, room });
      const title = specs.get(machines.find((each) => each.name === name)?.kind ?? '')?.title ?? '';
      write(this.context, title, box.x + box.width - inset, y, {
        ink: '#4b5f54',
        dot,
        align: 1,
        room: room - used - inset,
      });
    }
    return this;
  }

  /** Says whether it must be drawn again to show these things. */
  private clearFor(things: readonly unknown[], size: Size): boolean {
    const isSame =
      things.length === this.shown.length && things.every((thing, index) => thing === this.shown[index]);
    if (!resize(this.canvas, size) && isSame) return false;
    this.shown = things;
    this.version++;
    this.context.clearRect(0, 0, size.width, size.height);
    return true;
  }
}
