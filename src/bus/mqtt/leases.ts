import type { Phrase, Trigger } from '../messages.ts';
import { BEATS_PER_CYCLE } from '../timeline.ts';
import type { Mirror } from './mirror.ts';

/** A silent host's machines are back on the stage within this many bars. */
const LONGEST_CYCLES = 2;
/** Enough for a link to drop for a second and be made again. */
const SHORTEST_SECONDS = 1.75;

/** From one cycle up to another, a machine's triggers go to this host and nowhere else. */
export interface Lease {
  readonly machine: string;
  readonly host: string;
  readonly from: number;
  until: number;
}

/** How far to trust a host that was last heard at a cycle: to a bar line, unless the tempo makes that too soon. */
export function leaseEnd(heardAt: number, cps: number): number {
  const longest = Math.floor((heardAt + LONGEST_CYCLES) * BEATS_PER_CYCLE) / BEATS_PER_CYCLE;
  const shortest = Math.ceil((heardAt + SHORTEST_SECONDS * cps) * BEATS_PER_CYCLE) / BEATS_PER_CYCLE;
  return Math.max(Math.floor(longest), Math.min(longest, shortest));
}

/**
 * Says where each trigger of a run plays. The leases of a machine never overlap, and what lies outside them is the
 * stage's. So a host that falls silent needs telling nothing, and neither does the stage's rack.
 */
export class Leases {
  private readonly byMachine = new Map<string, Lease[]>();

  get all(): Lease[] {
    return [...this.byMachine.values()].flat();
  }

  latest(machine: string): Lease | undefined {
    return this.byMachine.get(machine)?.at(-1);
  }

  /** Nothing means the stage. */
  hostAt(machine: string, cycle: number): string | undefined {
    return this.byMachine.get(machine)?.find(({ from, until }) => from <= cycle && cycle < until)?.host;
  }

  add(lease: Lease): void {
    this.byMachine.set(lease.machine, [...(this.byMachine.get(lease.machine) ?? []), lease]);
  }

  /** Forgets the leases that end by a cycle, and those that were cut down to nothing. */
  forgetUpTo(cycle: number): void {
    for (const [machine, leases] of this.byMachine) {
      const kept = leases.filter(({ from, until }) => until > Math.max(from, cycle));
      if (kept.length > 0) this.byMachine.set(machine, kept);
      else this.byMachine.delete(machine);
    }
  }

  /** One place's share of all that is known from a cycle on. */
  phraseFor(host: string | undefined, from: number, mirror: Mirror): Phrase {
    const notes = mirror.triggers.filter(
      ({ machine, begin }) => begin >= from && this.hostAt(machine, begin) === host,
    );
    const handovers = this.handovers(host, mirror).filter(({ begin }) => begin >= from);
    const triggers = [...handovers, ...notes].sort((a, b) => a.begin - b.begin);
    return { type: 'phrase', from, to: mirror.covered, triggers };
  }

  /** A machine may sound by itself, from a script or a tune. So it is ended where it leaves, and loaded where it arrives. */
  private handovers(host: string | undefined, mirror: Mirror): Trigger[] {
    const triggers: Trigger[] = [];
    for (const [machine, leases] of this.byMachine) {
      let before: string | undefined;
      for (const begin of new Set(leases.flatMap(({ from, until }) => [from, until]))) {
        const after = this.hostAt(machine, begin);
        const build = after === host && before !== host && mirror.buildAt(machine, begin);
        if (build) triggers.push({ machine, build, begin, length: 0 });
        if (before === host && after !== host)
          triggers.push({ machine, build: '', begin, length: 0, leaves: true });
        before = after;
      }
    }
    return triggers;
  }
}
