import { effect, type Signal, signal } from '@preact/signals';
import type { Ticket } from '../../../bus/mqtt/join-link.ts';
import type { Claim, Screen } from '../../../bus/mqtt/schema.ts';
import { randomId } from '../../../bus/mqtt/topics.ts';
import { AudioOutput, audioProblem } from '../../engine/audio-output.ts';
import type { HostStanding } from '../../engine/host-session.ts';
import { setting } from '../../shell/settings.ts';
import type { FromHostWorker, ToHostWorker } from './messages.ts';

export const LONGEST_NAME = 40;
export const MOST_TRIM_MILLISECONDS = 500;
const REPORTS_PER_READING = 6;
const MOST_WAITING_FRAMES = 120;

const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

/** This browser as a host. The page only chooses and draws: a worker keeps the link and feeds the worklet. */
export class BrowserHost {
  readonly name: Signal<string> = setting('host.name', '');
  readonly picked: Signal<readonly string[]> = setting('host.machines', [], isListOfText);
  readonly trim: Signal<number> = setting('host.trim', 0);
  /** Nothing is claimed until the person at this computer has chosen, since sound needs their click. */
  readonly role: Signal<'undecided' | 'player' | 'projector'> = signal('undecided');
  readonly standing: Signal<HostStanding | undefined> = signal(undefined);
  readonly screens: Signal<readonly Screen[]> = signal([]);
  readonly problem: Signal<string | undefined> = signal(undefined);
  readonly defaultName: string = `Browser ${randomId().slice(0, 4)}`;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private output: AudioOutput | undefined;
  private waiting: { readonly screens: readonly Screen[]; readonly seconds: number }[] = [];
  private reports = 0;

  constructor(ticket: Ticket) {
    this.worker.onmessage = ({ data }: MessageEvent<FromHostWorker>) => this.hear(data);
    this.worker.onerror = ({ message }) => {
      this.problem.value = `The host hit an error: ${message ?? 'it could not be loaded'}`;
    };
    this.post({ type: 'join', ticket, claim: this.claim });
    effect(() => this.post({ type: 'claim', claim: this.claim }));
    effect(() => this.post({ type: 'trim', seconds: this.trim.value / 1000 }));
  }

  /** Call it from a click. */
  async play(): Promise<void> {
    this.problem.value = audioProblem();
    if (this.problem.value) return;
    this.role.value = 'player';
    if (this.output) return this.wake();
    this.output = new AudioOutput();
    this.wake();
    try {
      const port = await this.output.open();
      this.post({ type: 'connect', port }, [port]);
    } catch (error) {
      this.problem.value = `The audio could not start: ${(error as Error).message}`;
    }
  }

  /** Any gesture resumes a device that the system has interrupted. */
  wake(): void {
    this.output?.context.resume().catch(() => {});
  }

  /** Shows the screens of the sound that is heard now. Call it every frame. */
  update(): void {
    const heard = this.output?.heardSeconds() ?? 0;
    const latest = this.waiting.findLastIndex(({ seconds }) => seconds <= heard);
    if (latest >= 0 && this.role.peek() === 'player') this.screens.value = this.waiting[latest].screens;
    this.waiting = this.waiting.slice(latest + 1);
  }

  private get claim(): Claim {
    const name = this.name.value
      .replace(/\p{Cc}/gu, '')
      .trim()
      .slice(0, LONGEST_NAME);
    const role = this.role.value;
    return {
      name: name || this.defaultName,
      machines: role === 'player' ? this.picked.value : [],
      watches: role === 'projector',
    };
  }

  private post(message: ToHostWorker, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
  }

  private hear(message: FromHostWorker): void {
    if (message.type === 'standing') this.standing.value = message.standing;
    else if (message.seconds === undefined) this.screens.value = message.screens;
    else {
      this.waiting = [
        ...this.waiting.slice(-MOST_WAITING_FRAMES),
        { screens: message.screens, seconds: message.seconds },
      ];
      // Reports set the pace, since a hidden page's timers are slowed.
      const reading = this.reports++ % REPORTS_PER_READING === 0 && this.output?.reading();
      if (reading) this.post({ type: 'clock', reading });
    }
  }
}
