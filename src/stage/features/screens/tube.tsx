import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Snapshot } from '../../../machines/machine.ts';
import type { Painter } from '../../../machines/painter.ts';

interface TubeProps {
  readonly name: string;
  readonly painter: Painter;
  /** Reads a signal, so the picture follows it without the component being rendered again. */
  snapshot(): Snapshot | undefined;
}

/** The glow is the picture at this fraction of its size, stretched back over it. */
const GLOW_SCALE = 1 / 12;

export function Tube({ name, painter, snapshot }: TubeProps): JSX.Element {
  const picture = useRef<HTMLCanvasElement>(null);
  const glow = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = picture.current?.getContext('2d');
    const blurred = glow.current?.getContext('2d');
    if (!context || !blurred) return undefined;
    blurred.imageSmoothingQuality = 'medium';
    return effect(() => {
      const shown = snapshot();
      if (!shown) return;
      try {
        painter.paint(context, shown, name);
        blurred.drawImage(context.canvas, 0, 0, blurred.canvas.width, blurred.canvas.height);
      } catch (error) {
        // One bad picture must not end the effect, or the updates that it is batched with.
        reportError(error);
      }
    });
  }, [name, painter]);
  const { width, height } = painter;
  return (
    <div class="tube">
      <canvas ref={picture} width={width} height={height} role="img" aria-label={`${name} screen`} />
      <canvas
        ref={glow}
        class="glow"
        width={Math.ceil(width * GLOW_SCALE)}
        height={Math.ceil(height * GLOW_SCALE)}
      />
    </div>
  );
}
