/** The beats of another stage, ten a second, that must pass with none from the one followed. */
const BEATS_AFTER_WILL = 3;
const BEATS_AFTER_SILENCE = 30;

/**
 * Picks the stage to follow when a page is reloaded or two are open. It counts beats and not time, so a link that
 * drops, and silences every stage alike, changes nothing.
 */
export class StageChoice {
  private chosen: { readonly stage: string; readonly rank: number; isGone: boolean } | undefined;
  private beatsOfOthers = 0;

  /** True if this is the stage to follow. */
  hearBeat(stage: string, rank: number): boolean {
    const { chosen } = this;
    if (chosen && chosen.stage !== stage && rank <= chosen.rank) {
      if (++this.beatsOfOthers < (chosen.isGone ? BEATS_AFTER_WILL : BEATS_AFTER_SILENCE)) return false;
    }
    this.chosen = { stage, rank, isGone: false };
    this.beatsOfOthers = 0;
    return true;
  }

  hearWill(stage: string): void {
    if (this.chosen?.stage === stage) this.chosen.isGone = true;
  }
}
