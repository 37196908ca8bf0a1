import type { Phrase, Trigger } from '../bus/messages.ts';

/** The triggers still to play. However phrases overlap or repeat, each instant is played once. */
export class TriggerQueue {
  private triggers: readonly Trigger[] = [];
  private head = 0;
  /** Everything before this cycle has been played. It never passes what the phrases have covered. */
  private played: number;
  private covered: number;

  constructor(start: number) {
    this.played = start;
    this.covered = start;
  }

  replace({ from, to, triggers }: Phrase): void {
    const kept = this.triggers.slice(this.head).filter(({ begin }) => begin < from);
    this.triggers = kept.concat(triggers.filter(({ begin }) => begin >= this.played));
    this.head = 0;
    this.covered = to;
  }

  /** Takes the next trigger that begins before a cycle. Call it until it gives nothing. */
  takeBefore(cycle: number): Trigger | undefined {
    if (this.head < this.triggers.length && this.triggers[this.head].begin < cycle) {
      return this.triggers[this.head++];
    }
    this.played = Math.max(this.played, Math.min(cycle, this.covered));
    return undefined;
  }
}
