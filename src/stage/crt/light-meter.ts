/** Points across and down. Primes keep them from falling in step with scan lines and characters. */
const COLUMNS = 157;
const ROWS = 89;
const CELLS = 4;

const LINEAR = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

/** The whole screen, and a quarter of it in nine places, as lists of cells. */
const ZONES: readonly (readonly number[])[] = [
  Array.from({ length: CELLS * CELLS }, (_, cell) => cell),
  ...[0, 1, 2, 4, 5, 6, 8, 9, 10].map((cell) => [cell, cell + 1, cell + CELLS, cell + CELLS + 1]),
];

export const DARKNESS: readonly number[] = ZONES.map(() => 0);

/** The opacity over black that leaves about this share of the light, and errs towards less. */
export const opacityFor = (share: number): number => Math.sqrt(share);

/** Reads the relative luminance of a finished frame. */
export class LightMeter {
  private readonly probe: CanvasRenderingContext2D;

  constructor() {
    const canvas = Object.assign(document.createElement('canvas'), { width: COLUMNS, height: ROWS });
    // Kept on the GPU, only these few points are read back, and not the frame.
    this.probe = canvas.getContext('2d', { willReadFrequently: false }) as CanvasRenderingContext2D;
  }

  /** The mean of each zone. It waits for the frame to be drawn. */
  read(frame: HTMLCanvasElement): number[] {
    // Smoothing would average before the gamma is undone, and make fine patterns seem darker than they are.
    this.probe.imageSmoothingEnabled = false;
    this.probe.drawImage(frame, 0, 0, COLUMNS, ROWS);
    const { data } = this.probe.getImageData(0, 0, COLUMNS, ROWS);
    const cells = new Float32Array(CELLS * CELLS);
    for (let row = 0, at = 0; row < ROWS; row++) {
      const first = Math.floor((row * CELLS) / ROWS) * CELLS;
      for (let column = 0; column < COLUMNS; column++, at += 4) {
        cells[first + Math.floor((column * CELLS) / COLUMNS)] +=
          0.2126 * LINEAR[data[at]] + 0.7152 * LINEAR[data[at + 1]] + 0.0722 * LINEAR[data[at + 2]];
      }
    }
    const points = (COLUMNS * ROWS) / cells.length;
    return ZONES.map((zone) => zone.reduce((sum, cell) => sum + cells[cell], 0) / (zone.length * points));
  }
}
