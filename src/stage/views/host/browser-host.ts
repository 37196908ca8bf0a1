import { effect, type Signal, signal } from '@preact/signals';
import { Emitter } from '../../../bus/emitter.ts';
import type { Ticket } from '../../../bus/mqtt/join-link.ts';
import type { Claim } from '../../../bus/mqtt/schema.ts';
import { randomId } from '../../../bus/mqtt/topics.ts';
import { AudioOutput, audioProblem } from '../../engine/audio-output.ts';
import type { AllEvents } from '../../engine/engine.ts';
import type { HostStanding } from '../../engine/host-session.ts';
import { setting } from '../../shell/settings.ts';
import type { FromHostWorker, ToHostWorker } from './messages.ts';

export const LONGEST_NAME = 40;
export const MOST_TRIM_MILLISECONDS = 500;
const REPORTS_PER_READING = 6;
const NO_FIGURES = { peak: 0, limiting: 1, played: 0, late: 0, load: 0 };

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
  /** Its reports are stamped by the system's clock. */
  readonly events: Emitter<AllEvents> = new Emitter();
  readonly problem: Signal<string | undefined> = signal(undefined);
  readonly defaultName: string = `Browser ${randomId().slice(0, 4)}`;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private output: AudioOutput | undefined;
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
    if (message.type === 'standing') {
      this.standing.value = message.standing;
      return;
    }
    const { isOwn, screens: machines, at: seconds } = message;
    if (isOwn !== (this.role.peek() === 'projector'))
      this.events.emit('report', { ...NO_FIGURES, seconds, machines });
    // Reports set the pace, since a hidden page's timers are slowed.
    const reading = isOwn && this.reports++ % REPORTS_PER_READING === 0 && this.output?.reading();
    if (reading) this.post({ type: 'clock', reading });
  }
}
