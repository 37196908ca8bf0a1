import type { Snapshot } from './machine.ts';

export type Canvas2D = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** What a machine's folder exports from `painter.ts`, for the page. */
export interface Painter {
  readonly kind: string;
  /** The picture's own size in pixels. The stage scales it and adds the look of a tube. */
  readonly width: number;
  readonly height: number;
  /** Covers the whole picture, from the snapshot and the machine's name alone. */
  paint(context: Canvas2D, snapshot: Snapshot, name: string): void;
}

/** A snapshot from a network may lack anything. */
export const bytesOf = (field: Snapshot[string] | undefined): Uint8Array =>
  field instanceof Uint8Array ? field : new Uint8Array();
