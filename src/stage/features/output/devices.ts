import { type Signal, signal } from '@preact/signals';
import { setting } from '../../shell/settings.ts';
import type { Stage } from '../../shell/stage.ts';

/** Keeps the sound on the chosen device while that is there, and on the system's default while it is not. */
export class Devices {
  readonly all: Signal<readonly MediaDeviceInfo[]> = signal([]);
  /** An empty id is the system's default. */
  readonly chosen: Signal<string> = setting('output.device', '');
  readonly inUse: Signal<string> = signal('');
  readonly channels: Signal<number> = signal(2);
  private readonly stage: Stage;

  constructor(stage: Stage) {
    this.stage = stage;
    navigator.mediaDevices?.addEventListener('devicechange', () => void this.refresh());
    if (this.chosen.value) void this.refresh();
  }

  async choose(id: string): Promise<void> {
    this.chosen.value = id;
    await this.refresh();
  }

  /** Browsers name the devices only for a page that may use the microphone. Nothing is recorded. */
  async askToList(): Promise<void> {
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
      await this.refresh();
      for (const track of stream.getTracks()) track.stop();
    } catch (error) {
      this.warn(`The browser would not list the devices: ${(error as Error).message}`);
    }
  }

  async refresh(): Promise<void> {
    const { engine, notices } = this.stage;
    try {
      const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
      this.all.value = devices.filter(
        ({ kind, deviceId }) => kind === 'audiooutput' && deviceId && deviceId !== 'default',
      );
      const wanted = this.all.value.find(({ deviceId }) => deviceId === this.chosen.value)?.deviceId ?? '';
      if (wanted !== this.inUse.value) await engine.setOutput(wanted);
      this.inUse.value = wanted;
      if (wanted === this.chosen.value) notices.dismiss('output');
      else this.warn('The chosen output is not there, so the default plays until it is back.');
    } catch (error) {
      this.warn(`The output could not be changed: ${(error as Error).message}`);
    }
    this.channels.value = engine.context?.destination.maxChannelCount ?? 0;
  }

  private warn(message: string): void {
    this.stage.notices.show(message, { level: 'warning', topic: 'output' });
  }
}
