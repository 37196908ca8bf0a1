import { type Signal, signal } from '@preact/signals';

export interface NoticeOptions {
  readonly level?: 'info' | 'warning' | 'error';
  /** A notice replaces an earlier one of the same topic, which is by default its message. */
  readonly topic?: string;
  /** Keeps it until it is dismissed. */
  readonly stays?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

export interface Notice extends NoticeOptions {
  readonly message: string;
  readonly topic: string;
}

const MOST_SHOWN = 5;
const SHOWN_MILLISECONDS = { info: 5000, warning: 10_000, error: 15_000 };

/** Messages for the performer. They never take the focus. */
export class Notices {
  readonly all: Signal<readonly Notice[]> = signal([]);

  show(message: string, options: NoticeOptions = {}): void {
    const notice = { ...options, message, topic: options.topic ?? message };
    const others = this.all.peek().filter(({ topic }) => topic !== notice.topic);
    const crowdedOut =
      others.length >= MOST_SHOWN ? (others.find(({ stays }) => !stays) ?? others[0]) : undefined;
    this.all.value = [...others.filter((other) => other !== crowdedOut), notice];
    if (notice.stays) return;
    const milliseconds = SHOWN_MILLISECONDS[notice.level ?? 'info'] * (notice.action ? 2 : 1);
    setTimeout(() => this.all.peek().includes(notice) && this.dismiss(notice.topic), milliseconds);
  }

  dismiss(topic: string): void {
    this.all.value = this.all.peek().filter((notice) => notice.topic !== topic);
  }
}
