import { OverrunError } from './errors.ts';
import { wideArithmetic } from './fraction.ts';

/** What the performer's hands have set: sliders by id, and MIDI controllers by number, from 0 to 1. */
export interface LiveInputs {
  readonly sliders: ReadonlyMap<string, number>;
  readonly controllers: ReadonlyMap<number, number>;
}

export interface QueryOptions {
  readonly inputs?: LiveInputs;
  /** Changes every random choice. */
  readonly seed?: number;
  readonly budget?: number;
}

export const MAX_EVENTS_PER_CYCLE = 4096;
/** Enough for a cycle of the most events allowed, each through some twenty functions and controls. */
export const CYCLE_BUDGET = 300_000;
/** Building a pattern in the middle of a query costs about as much as handing on this many events. */
export const BUILD_WORK = 20;
/** Room for events that a later function thins out, small enough to keep a runaway's memory low. */
const MAX_EVENTS_AT_ONCE = 16 * MAX_EVENTS_PER_CYCLE;

const LIMIT = 'a track may have 4,096 events a cycle';
const UNTOUCHED: LiveInputs = { sliders: new Map(), controllers: new Map() };

export function tooManyEvents(count: number): OverrunError {
  return new OverrunError(`Too many events: this makes ${count.toLocaleString('en')} or more, and ${LIMIT}`);
}

/** What a query knows besides its span. Make a new one for each query, as it counts the work done. */
export class QueryContext {
  readonly inputs: LiveInputs;
  readonly seed: number;
  private readonly budget: number;
  private readonly wideStepsBefore = wideArithmetic.steps;
  private spent = 0;

  constructor({ inputs = UNTOUCHED, seed = 0, budget = CYCLE_BUDGET }: QueryOptions = {}) {
    this.inputs = inputs;
    this.seed = seed;
    this.budget = budget;
  }

  /** A unit of work is one pattern asked, or one event handed on. */
  get used(): number {
    return this.spent + wideArithmetic.steps - this.wideStepsBefore;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.used > this.budget) {
      throw new OverrunError(
        `Too much work: this pattern is too dense or too deeply layered to play (${LIMIT})`,
      );
    }
  }

  /** Refuses a list of events that is, or is about to be, too long to hold. */
  allowEvents(count: number): void {
    if (count > MAX_EVENTS_AT_ONCE) throw tooManyEvents(count);
  }
}
