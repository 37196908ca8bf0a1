/**
 * WCAG 2.3.1 calls a pair of opposing changes of 0.1 in relative luminance a flash, and allows three a second. This
 * counts smaller changes over a longer time, to allow for the meter's error and for frames that are shown late.
 */
const CHANGE = 0.07;
/** Until a change has grown to this, it may yet be about to pass 0.1, so it is dated by its latest move. */
const SURE_CHANGE = 0.13;
const WINDOW_SECONDS = 1.05;
const MOST_CHANGES = 6;
/** After dimming, the light comes back by this share a second, so that its return is no flash of its own. */
const RECOVERY = 1.5;

/** The rises and falls of one part of the screen. */
class Zone {
  private isRising = false;
  /** The peak of this rise, or the floor of this fall. */
  private extreme = 0;
  private origin = Number.POSITIVE_INFINITY;
  private changes: number[] = [];

  /** The most light that it may have now. A rise needs room for its fall too, since a fall cannot be refused. */
  ceiling(now: number): number {
    this.changes = this.changes.filter((time) => now - time < WINDOW_SECONDS);
    const isFree = this.isRising || this.changes.length + 2 <= MOST_CHANGES;
    return isFree ? Number.POSITIVE_INFINITY : this.extreme + 0.95 * CHANGE;
  }

  see(light: number, now: number): void {
    const onward = this.isRising ? light - this.extreme : this.extreme - light;
    if (onward <= -CHANGE) {
      this.isRising = !this.isRising;
      this.origin = this.extreme;
      this.extreme = light;
      this.changes.push(now);
    } else if (onward > 0) {
      if (Math.abs(this.extreme - this.origin) < SURE_CHANGE) this.changes.splice(-1, 1, now);
      this.extreme = light;
    }
  }
}

/** Dims the frames that would make a fourth flash in a second. The picture keeps moving. */
export class FlashLimit {
  private readonly zones: Zone[] = [];
  private share = 1;
  private before = 0;

  /** Takes the relative luminance of each zone of a frame, and gives the share of that light that may be shown. */
  admit(lights: readonly number[], now: number): number {
    while (this.zones.length < lights.length) this.zones.push(new Zone());
    const allowed = lights.map((light, index) => this.zones[index].ceiling(now) / light);
    this.share = Math.min(1, this.share + RECOVERY * (now - this.before), ...allowed);
    this.before = now;
    lights.forEach((light, index) => {
      this.zones[index].see(light * this.share, now);
    });
    return this.share;
  }
}
