import type { Range } from './diagnostic.ts';
import { counted, MAX_CALL_DEPTH, MAX_STEPS } from './limits.ts';
import { SetTooLarge } from './set-error.ts';

const CHARACTERS_IN_STEP = 64;

/** Bounds the interpreter's time, memory and stack, whatever the set asks of it. */
export class Meter {
  steps = 0;
  private depth = 0;

  spend(steps: number, range: Range): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new SetTooLarge(
      `Working this out takes more than ${counted(MAX_STEPS)} steps, which is the limit. Its patterns are too long, or its functions multiply each other.`,
      range,
    );
  }

  /** Pays for going through a text. One of a usual length is free. */
  read(text: string, range: Range): void {
    this.spend(Math.floor(text.length / CHARACTERS_IN_STEP), range);
  }

  /** Every `enter` that returns is followed by a `leave`. */
  enter(range: Range): void {
    this.spend(1, range);
    if (this.depth >= MAX_CALL_DEPTH) {
      throw new SetTooLarge(
        `Functions and lists are nested more than ${MAX_CALL_DEPTH} deep here, which is the limit. A function cannot be applied to itself.`,
        range,
      );
    }
    this.depth++;
  }

  leave(): void {
    this.depth--;
  }
}
