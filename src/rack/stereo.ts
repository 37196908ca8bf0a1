import { BLOCK_FRAMES } from '../machines/machine.ts';

/** Below this a sound is over. Feedback that falls under it is cleared, before it decays into slow denormals. */
export const SILENCE = 1e-7;

/** One block of sound. */
export class Stereo {
  readonly left: Float32Array = new Float32Array(BLOCK_FRAMES);
  readonly right: Float32Array = new Float32Array(BLOCK_FRAMES);

  clear(): void {
    this.left.fill(0);
    this.right.fill(0);
  }

  copy(source: Stereo): void {
    this.left.set(source.left);
    this.right.set(source.right);
  }

  /** NaN if any sample is. */
  peak(): number {
    const { left, right } = this;
    let peak = 0;
    for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
      peak = Math.max(peak, Math.abs(left[frame]), Math.abs(right[frame]));
    }
    return peak;
  }
}

/** A gain for each side that glides to its target across a block, so that no move of the desk clicks. */
export class Fader {
  private left: number | undefined;
  private right: number | undefined;

  /** Adds `source` to `target`. */
  mix(source: Stereo, target: Stereo, left: number, right: number): void {
    addGliding(source.left, target.left, this.left ?? left, left);
    addGliding(source.right, target.right, this.right ?? right, right);
    this.left = left;
    this.right = right;
  }
}

function addGliding(source: Float32Array, target: Float32Array, from: number, to: number): void {
  if (from === 0 && to === 0) return;
  const step = (to - from) / BLOCK_FRAMES;
  for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
    target[frame] += source[frame] * (from + step * (frame + 1));
  }
}
