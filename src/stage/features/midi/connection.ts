import { computed, effect, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { ClockTape } from '../../../midi/clock/tape.ts';
import { formatMidiLog } from '../../../midi/log.ts';
import { isClockMessage, kindOf, NOTE_ON, type Outgoing } from '../../../midi/message.ts';
import type { PortEvents, Ports } from '../../../midi/ports.ts';
import { systemSeconds } from '../../engine/audio-clock.ts';
import type { ServiceLink } from '../../engine/worker-link.ts';
import type { Stage } from '../../shell/stage.ts';
import type { MidiEvents, MidiMethods } from './service.ts';
import * as settings from './settings.ts';
import type { ClockStatus } from './worker/following.ts';

/** A note that a blocked page has held up for longer is left out, so that no burst follows. */
const STALE_MILLISECONDS = 100;
const NO_CLOCK: ClockStatus = { lock: 'silent', isRunning: false };

export interface Player {
  hear(bytes: readonly number[], milliseconds: number): void;
  /** A keyboard may have gone. */
  releaseAll(): void;
}

/** Carries messages between the MIDI ports and the worker. */
export class Connection {
  readonly isOn: Signal<boolean> = signal(false);
  /** Why MIDI is not on, once it has been tried. */
  readonly problem: Signal<string | undefined> = signal(undefined);
  readonly inputs: Signal<readonly string[]> = signal([]);
  readonly outputs: Signal<readonly string[]> = signal([]);
  readonly clock: Signal<ClockStatus> = signal(NO_CLOCK);
  /** The port whose clock is followed, or ''. Without MIDI the stage keeps its own time, whatever was chosen. */
  readonly followed: ReadonlySignal<string> = computed(() =>
    this.isOn.value ? settings.clockSource.value : '',
  );
  private readonly stage: Stage;
  private readonly player: Player;
  private readonly worker: ServiceLink<MidiMethods, MidiEvents>;
  private readonly missing = new Set<string>();
  private ports: Ports | undefined;
  private opening: Promise<void> | undefined;
  private tape: ClockTape | undefined;

  constructor(stage: Stage, player: Player) {
    this.stage = stage;
    this.player = player;
    this.worker = stage.engine.service('midi');
    const { call, events } = this.worker;
    events.on('send', (messages) => this.send(messages));
    events.on('clock', (status) => {
      this.clock.value = status;
    });
    this.followed.subscribe((port) => {
      this.clock.value = NO_CLOCK;
      void call.follow(port !== '');
    });
    settings.offsetMilliseconds.subscribe((milliseconds) => void call.setOffset(milliseconds / 1000));
    settings.keyboardInput.subscribe(() => player.releaseAll());
    effect(() => {
      const clockPort = this.isOn.value ? settings.clockOutput.value : '';
      void call.setSending({ clockPort, aheadSeconds: settings.aheadMilliseconds.value / 1000 });
    });
  }

  /** Asks the browser for MIDI, if that is still to do. */
  turnOn(): Promise<void> {
    this.opening ??= this.open();
    return this.opening;
  }

  clockLog(): string {
    return formatMidiLog(this.tape?.messages() ?? []);
  }

  private async open(): Promise<void> {
    try {
      const ports = await (await import('../../../midi/ports.ts')).Ports.open();
      this.ports = ports;
      ports.events.on('changed', () => this.list(ports));
      ports.events.on('message', (message) => this.hear(message));
      addEventListener('pagehide', () =>
        ports.silence(ports.outputs, performance.now() + settings.aheadMilliseconds.peek()),
      );
      this.list(ports);
      this.problem.value = undefined;
      this.isOn.value = true;
    } catch (error) {
      this.problem.value = (error as Error).message;
      this.stage.notices.show(this.problem.value, { level: 'warning', topic: 'midi' });
      this.opening = undefined;
    }
    settings.wanted.value = this.isOn.peek();
  }

  private list({ inputs, outputs }: Ports): void {
    if (this.inputs.peek().some((name) => !inputs.includes(name))) this.player.releaseAll();
    this.inputs.value = inputs;
    this.outputs.value = outputs;
    this.missing.clear();
  }

  private hear({ port, milliseconds, bytes }: PortEvents['message']): void {
    if (!isClockMessage(bytes)) {
      if (['', port].includes(settings.keyboardInput.peek())) this.player.hear(bytes, milliseconds);
    } else if (port === this.followed.peek()) {
      const message = { seconds: systemSeconds(milliseconds), bytes };
      this.tape ??= new ClockTape();
      this.tape.add(message);
      void this.worker.call.hear(message);
    }
  }

  private send(messages: readonly Outgoing[]): void {
    const { ports } = this;
    if (!ports && !this.problem.peek()) void this.turnOn();
    if (!ports) return;
    for (const { port, seconds, bytes } of messages) {
      const milliseconds = seconds * 1000 - performance.timeOrigin;
      if (kindOf(bytes) === NOTE_ON && milliseconds < performance.now() - STALE_MILLISECONDS) continue;
      if (!ports.send(port, bytes, milliseconds)) this.reportMissing(port);
    }
  }

  private reportMissing(port: string): void {
    if (this.missing.has(port)) return;
    this.missing.add(port);
    const outputs = this.outputs.peek();
    const others = outputs.length > 0 ? ` The outputs are: ${outputs.join(', ')}.` : '';
    const message = `There is no MIDI output${port && ` called '${port}'`}.${others}`;
    this.stage.notices.show(message, { level: 'warning', topic: `midi ${port}` });
  }
}
