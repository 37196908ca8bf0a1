export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In pixels from the top left. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

export interface Picture {
  readonly canvas: HTMLCanvasElement;
  /** Changes whenever the canvas does. */
  readonly version: number;
}

export interface Tube {
  readonly picture: Picture;
  readonly box: Box;
}

export interface Frame extends Size {
  readonly tubes: readonly Tube[];
  /** From 0 to 1. The tubes are turned down under the code. */
  readonly brightness: number;
  /** As large as the frame, and laid over the tubes. */
  readonly overlay: Picture | undefined;
  /** The time since the frame before. */
  readonly seconds: number;
}

/** A way to put frames on a canvas. */
export interface Treatment {
  readonly name: 'gpu' | 'plain' | 'off';
  readonly canvas: HTMLCanvasElement;
  /** True once it can draw no more. */
  readonly isLost: boolean;
  draw(frame: Frame): void;
  close(): void;
}

/** The pixels from one scan line to the next. A whole number leaves no moiré. */
export const linePitch = ({ height }: Size): number => Math.max(3, Math.round(height / 270));

export const cornerRadius = ({ height }: Size): number => height / 28;

export function surface(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** Says whether the size was another. Setting it clears a canvas, even to the same size. */
export function resize(canvas: HTMLCanvasElement, { width, height }: Size): boolean {
  if (canvas.width === width && canvas.height === height) return false;
  Object.assign(canvas, { width, height });
  return true;
}
