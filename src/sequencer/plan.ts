import type { Anchor } from '../bus/timeline.ts';
import type { Change } from './changes.ts';
import { crossBarLine } from './running-order.ts';
import { AT_REST, cpsOf, type Revision, type Situation } from './situation.ts';

/** A situation, from one cycle until the next stretch begins. */
export interface Stretch {
  readonly from: number;
  readonly situation: Situation;
  /** Shared by neighbours of one tempo, so that time is never found by adding up steps. */
  readonly anchor: Anchor;
}

/** How a run will go if the performer does nothing more. A new change unwinds it and lets it unfold again. */
export class Plan {
  /** In order. Once unfolded there is at least one, and the first also covers all earlier cycles. */
  stretches: Stretch[] = [];
  private changes: Change[] = [];
  /** Every change and bar line before this cycle is in `stretches`. */
  private unfolded: number;

  constructor(start: number) {
    this.unfolded = start;
  }

  /** The evaluations that play, have just played, or are waiting. */
  get revisions(): Set<Revision> {
    const all = [...this.stretches.map(({ situation }) => situation), ...this.changes];
    return new Set(all.flatMap(({ revision }) => revision ?? []));
  }

  /** `at` is when the change was asked for, and never goes back. */
  add(change: Change, at: number): void {
    this.unfold(at);
    this.stretches = this.stretches.filter(({ from }) => from < at);
    this.unfolded = at;
    const waiting = this.changes.filter(
      ({ lands, group }) => lands >= at && (!group || group !== change.group),
    );
    this.changes = [...waiting, change].sort((a, b) => a.lands - b.lands);
  }

  unfold(until: number): void {
    if (until <= this.unfolded) return;
    const cycles = new Set([this.unfolded, ...this.changes.map(({ lands }) => lands)]);
    for (let bar = Math.ceil(this.unfolded); bar < until; bar++) cycles.add(bar);
    for (const cycle of [...cycles].sort((a, b) => a - b)) {
      if (cycle >= this.unfolded && cycle < until) this.reach(cycle);
    }
    this.unfolded = until;
  }

  forgetBefore(cycle: number): void {
    while (this.stretches.length > 1 && this.stretches[1].from < cycle) this.stretches.shift();
    this.changes = this.changes.filter(({ lands }) => lands >= cycle);
  }

  at(cycle: number): Stretch {
    return this.stretches.findLast(({ from }) => from <= cycle) ?? this.stretches[0];
  }

  private reach(cycle: number): void {
    const last = this.stretches.at(-1);
    let situation = last?.situation ?? AT_REST;
    for (const change of this.changes) if (change.lands === cycle) situation = change.apply(situation);
    if (Number.isInteger(cycle)) situation = crossBarLine(situation, cycle);
    if (situation === last?.situation) return;

    const cps = cpsOf(situation);
    let anchor = last?.anchor ?? { cycle, seconds: 0, cps };
    if (cps !== anchor.cps)
      anchor = { cycle, seconds: anchor.seconds + (cycle - anchor.cycle) / anchor.cps, cps };
    this.stretches.push({ from: cycle, situation, anchor });
  }
}
