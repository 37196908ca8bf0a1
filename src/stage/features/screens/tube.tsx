import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Snapshot } from '../../../machines/machine.ts';
import type { Painter } from '../../../machines/painter.ts';
import { surface } from '../../crt/treatment.ts';
import { sameSnapshot } from '../../engine/same.ts';

interface TubeProps {
  readonly name: string;
  readonly painter: Painter;
  /** How wide it is shown, in CSS pixels. */
  readonly width: number;
  /** Reads a signal, so the picture follows it without the component being rendered again. */
  snapshot(): Snapshot | undefined;
}

/** The glow is the picture at this many pixels across, stretched back over it. */
const GLOW_WIDTH = 56;
const GLOW_STRENGTH = 0.45;
/** A tube rests this many times as long as it took to paint, so that a slow computer drops frames and not sound. */
const REST_RATIO = 25;
const LONGEST_REST_MILLISECONDS = 100;

/** CSS would shrink a picture by dropping pixels, which breaks up its fine lines. */
function drawScaled(from: CanvasRenderingContext2D, to: CanvasRenderingContext2D): void {
  to.imageSmoothingQuality = 'medium';
  to.drawImage(from.canvas, 0, 0, to.canvas.width, to.canvas.height);
}

export function Tube({ name, painter, width, snapshot }: TubeProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pixels = Math.max(1, Math.round(width * devicePixelRatio));
  const heightAt = (across: number): number => Math.ceil((across * painter.height) / painter.width);
  useEffect(() => {
    const tube = canvas.current?.getContext('2d');
    if (!tube) return undefined;
    const picture = surface(painter.width, painter.height);
    const glow = surface(GLOW_WIDTH, heightAt(GLOW_WIDTH));
    let shown: Snapshot | undefined;
    let restsUntil = 0;
    return effect(() => {
      const latest = snapshot();
      const began = performance.now();
      if (!latest || began < restsUntil || sameSnapshot(latest, shown)) return;
      shown = latest;
      try {
        painter.paint(picture, shown, name);
      } catch (error) {
        // One bad picture must not end the effect, or the updates that it is batched with.
        reportError(error);
      }
      drawScaled(picture, glow);
      drawScaled(picture, tube);
      tube.save();
      Object.assign(tube, { globalCompositeOperation: 'screen', globalAlpha: GLOW_STRENGTH });
      drawScaled(glow, tube);
      tube.restore();
      restsUntil = began + Math.min(LONGEST_REST_MILLISECONDS, REST_RATIO * (performance.now() - began));
    });
    // A canvas that is resized is wiped.
  }, [name, painter, pixels]);
  return (
    <div class="tube">
      <canvas
        ref={canvas}
        width={pixels}
        height={heightAt(pixels)}
        role="img"
        aria-label={`${name} screen`}
      />
    </div>
  );
}
