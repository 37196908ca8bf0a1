import { toJson } from './post.ts';
import type { Screen } from './schema.ts';

const FRAME_SECONDS = 0.045;
/** A still picture is sent again this often, for whoever has missed it. */
const REPEAT_SECONDS = 1;

/** Thins a rack's reports to about 20 frames a second, and leaves out each picture that has not changed. */
export class ScreenSender {
  private sentAt = Number.NEGATIVE_INFINITY;
  private pictures = new Map<string, { readonly text: string; readonly sentAt: number }>();
  private readonly peaks = new Map<string, number>();

  /** Gives the frame to send, if one is due. */
  take(screens: readonly Screen[], now: number): Screen[] | undefined {
    for (const { name, peak } of screens) this.peaks.set(name, Math.max(peak, this.peaks.get(name) ?? 0));
    if (now - this.sentAt < FRAME_SECONDS) return undefined;
    this.sentAt = now;
    const before = this.pictures;
    this.pictures = new Map();
    const frame = screens.map(({ name, kind, fault, snapshot }) => {
      const text = toJson(snapshot);
      const last = before.get(name);
      const isKnown = last !== undefined && last.text === text && now - last.sentAt < REPEAT_SECONDS;
      this.pictures.set(name, isKnown ? last : { text, sentAt: now });
      return { name, kind, fault, peak: this.peaks.get(name) ?? 0, snapshot: isKnown ? undefined : snapshot };
    });
    this.peaks.clear();
    return frame;
  }
}

/** Puts back the pictures that a frame left out. */
export function withPictures(frame: readonly Screen[], before: readonly Screen[]): Screen[] {
  return frame.map((screen) => ({
    ...screen,
    snapshot:
      screen.snapshot ??
      before.find(({ name, kind }) => name === screen.name && kind === screen.kind)?.snapshot,
  }));
}
