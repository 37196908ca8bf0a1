/** With 60 reports a second, a lead that is no longer reached is forgotten at 6 ms a second. */
const DECAY_SECONDS = 0.0001;
const LONGEST_LEAD_SECONDS = 1;

/** How far a rack on another thread has got, even when its reports are waiting to be read. */
export class RackProgress {
  /** The furthest that the rack has lately been ahead of what is heard, in seconds. */
  lead = 0;
  private reported = 0;

  /** Both are times on the rack's clock. */
  note(rendered: number, heard: number | undefined): void {
    this.reported = rendered;
    if (heard === undefined) return;
    this.lead = Math.min(LONGEST_LEAD_SECONDS, Math.max(0, this.lead - DECAY_SECONDS, rendered - heard));
  }

  renderedWhen(heard: number | undefined): number {
    return Math.max(this.reported, heard === undefined ? 0 : heard + this.lead);
  }
}
