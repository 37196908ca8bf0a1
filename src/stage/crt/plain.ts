import {
  type Box,
  cornerRadius,
  type Frame,
  linePitch,
  type Picture,
  resize,
  type Size,
  surface,
  type Treatment,
} from './treatment.ts';

/** The glow is the picture at this height, stretched back over it. */
const GLOW_LINES = 30;
const GLOW_STRENGTH = 0.3;

/** Scan lines, shaded corners and a black surround, to lay over a picture. */
function glassOf(size: Size): HTMLCanvasElement {
  const { width, height } = size;
  const glass = surface(width, height);
  const pitch = linePitch(size);
  glass.fillStyle = '#00000052';
  for (let y = 0; y < height; y += pitch) glass.fillRect(0, y, width, 1);
  const shade = glass.createRadialGradient(0, 0, 0, 0, 0, Math.SQRT1_2);
  shade.addColorStop(0, '#50ff8208');
  shade.addColorStop(0.6, '#00000000');
  shade.addColorStop(1, '#00000060');
  glass.setTransform(width, 0, 0, height, width / 2, height / 2);
  glass.fillStyle = shade;
  glass.fillRect(-0.5, -0.5, 1, 1);
  glass.resetTransform();
  glass.roundRect(1, 1, width - 2, height - 2, cornerRadius(size));
  glass.strokeStyle = '#50ff8224';
  glass.lineWidth = 2;
  glass.stroke();
  glass.rect(0, 0, width, height);
  glass.fillStyle = '#000';
  glass.fill('evenodd');
  return glass.canvas;
}

/** A picture at the size at which it is shown. */
interface Face {
  readonly context: CanvasRenderingContext2D;
  readonly glass: HTMLCanvasElement | undefined;
  version?: number;
  isShown: boolean;
}

/** The 2D canvas alone: with a still imitation of glass, or with the pictures as they are. */
export class PlainTreatment implements Treatment {
  readonly name: 'plain' | 'off';
  readonly isLost = false;
  private readonly context = surface(1, 1);
  readonly canvas: HTMLCanvasElement = this.context.canvas;
  private readonly glow = surface(GLOW_LINES * 2, GLOW_LINES);
  private readonly faces = new Map<Picture, Face[]>();

  constructor(hasGlass: boolean) {
    this.name = hasGlass ? 'plain' : 'off';
  }

  draw(frame: Frame): void {
    const { context } = this;
    resize(this.canvas, frame);
    context.fillRect(0, 0, frame.width, frame.height);
    context.globalAlpha = frame.brightness;
    for (const { picture, box } of frame.tubes) context.drawImage(this.faceOf(picture, box), box.x, box.y);
    context.globalAlpha = 1;
    if (frame.overlay) context.drawImage(frame.overlay.canvas, 0, 0);
    this.forgetHidden();
  }

  close(): void {
    this.faces.clear();
  }

  /** A wall repeats its pictures, and most stand still for a while, so each is scaled only when it changes. */
  private faceOf(picture: Picture, box: Box): HTMLCanvasElement {
    const { width, height } = box;
    const faces = this.faces.get(picture) ?? [];
    let face = faces.find(({ context: { canvas } }) => canvas.width === width && canvas.height === height);
    if (!face) {
      const glass = this.name === 'plain' ? glassOf(box) : undefined;
      face = { context: surface(width, height), glass, isShown: true };
      this.faces.set(picture, [...faces, face]);
    }
    if (face.version !== picture.version) this.paint(face, picture);
    face.isShown = true;
    return face.context.canvas;
  }

  private paint(face: Face, picture: Picture): void {
    const { context, glass } = face;
    const { width, height } = context.canvas;
    face.version = picture.version;
    context.imageSmoothingQuality = picture.canvas.width > 1.5 * width ? 'medium' : 'low';
    context.drawImage(picture.canvas, 0, 0, width, height);
    if (!glass) return;
    this.glow.imageSmoothingQuality = 'medium';
    this.glow.drawImage(picture.canvas, 0, 0, this.glow.canvas.width, GLOW_LINES);
    context.save();
    Object.assign(context, { globalCompositeOperation: 'screen', globalAlpha: GLOW_STRENGTH });
    context.drawImage(this.glow.canvas, 0, 0, width, height);
    context.restore();
    context.drawImage(glass, 0, 0);
  }

  private forgetHidden(): void {
    for (const [picture, faces] of this.faces) {
      const shown = faces.filter(({ isShown }) => isShown);
      for (const face of shown) face.isShown = false;
      if (shown.length > 0) this.faces.set(picture, shown);
      else this.faces.delete(picture);
    }
  }
}
