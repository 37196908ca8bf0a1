import { type Signal, signal } from '@preact/signals';

const WAIT_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 3000;

/** Runs a write shortly after the first change that needs it, one at a time, and again until it succeeds. */
export class WriteBehind {
  /** Whether a change has yet to be stored. */
  readonly isBehind: Signal<boolean> = signal(false);
  /** Why the latest write failed, if it did. */
  readonly failure: Signal<unknown> = signal(undefined);
  private readonly write: () => Promise<void>;
  private isWanted = false;
  private queue: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(write: () => Promise<void>) {
    this.write = write;
  }

  /** Further changes do not put it off, so steady typing is stored as it goes. */
  soon(): void {
    this.want(WAIT_MILLISECONDS);
  }

  /** Stores what is waiting. It never rejects: see `failure`. */
  flush(): Promise<void> {
    this.queue = this.queue.then(() => this.attempt());
    return this.queue;
  }

  private want(milliseconds: number): void {
    this.isWanted = true;
    this.isBehind.value = true;
    this.timer ??= setTimeout(() => void this.flush(), milliseconds);
  }

  private async attempt(): Promise<void> {
    if (!this.isWanted) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isWanted = false;
    try {
      await this.write();
      this.failure.value = undefined;
      this.isBehind.value = this.isWanted;
    } catch (error) {
      this.failure.value = error;
      this.want(RETRY_MILLISECONDS);
    }
  }
}
