import { type Signal, signal } from '@preact/signals';
import type { SavedTake } from '../library/store/database.ts';

class Exporting {
  /** While the dialog is open: the take to export, or none for the text in the editor. */
  readonly question: Signal<{ readonly take?: SavedTake } | undefined> = signal(undefined);
  readonly running: Signal<{ readonly share: number; cancel(): void } | undefined> = signal(undefined);

  ask(take?: SavedTake): void {
    this.question.value = { take };
  }
}

export const exporting: Exporting = new Exporting();
