import { type Desk, stripOf } from '../bus/desk.ts';
import { type Buses, Channel } from './channel.ts';
import { Echo } from './effects/echo.ts';
import { Reverb } from './effects/reverb.ts';
import { Send } from './effects/send.ts';
import { Limiter } from './limiter.ts';
import { Metronome } from './metronome.ts';
import type { Slot } from './slot.ts';
import { Stereo } from './stereo.ts';

/** The desk at work: channels, two sends and a limiter. Its output is a block behind the machines. */
export class Mixer {
  channels: readonly Channel[] = [];
  readonly output: Stereo = new Stereo();
  readonly metronome: Metronome;
  /** The master's highest sample and the limiter's lowest gain since the meters were last read. */
  peak = 0;
  limiting = 1;
  private readonly delay: Send;
  private readonly reverb: Send;
  private readonly buses: Buses;
  private readonly limiter: Limiter;
  private desk: Desk = [];
  private anySolo = false;
  private hushing = false;

  constructor(sampleRate: number) {
    this.metronome = new Metronome(sampleRate);
    this.delay = new Send(new Echo(sampleRate));
    this.reverb = new Send(new Reverb(sampleRate));
    this.buses = { mix: new Stereo(), delay: this.delay.input, reverb: this.reverb.input };
    this.limiter = new Limiter(sampleRate);
  }

  find(name: string): Channel | undefined {
    return this.channels.find(({ slot }) => slot.name === name);
  }

  /** Takes the place of any machine of the same name. */
  add(slot: Slot): void {
    const channel = new Channel(slot);
    channel.strip = stripOf(this.desk, slot.name);
    this.channels = [...this.channels.filter((other) => other.slot.name !== slot.name), channel];
  }

  remove(unwanted: (slot: Slot) => boolean): void {
    this.channels = this.channels.filter(({ slot }) => !unwanted(slot));
  }

  set(desk: Desk): void {
    this.desk = desk;
    this.anySolo = desk.some((strip) => strip.solo);
    for (const channel of this.channels) channel.strip = stripOf(desk, channel.slot.name);
  }

  /** Ends all sound, tails too, within the next block. */
  hush(): void {
    this.hushing = true;
  }

  clear(): void {
    this.channels = [];
    this.delay.clear();
    this.reverb.clear();
    this.limiter.reset();
    this.hushing = false;
  }

  process(cps: number): void {
    const { mix } = this.buses;
    mix.clear();
    let anyLeft = false;
    for (let index = 0; index < this.channels.length; index++) {
      this.channels[index].process(this.buses, this.anySolo, this.hushing);
      anyLeft ||= this.channels[index].hasLeft;
    }
    if (anyLeft) this.channels = this.channels.filter(({ hasLeft }) => !hasLeft);
    this.delay.returnTo(mix, cps, this.hushing);
    this.reverb.returnTo(mix, cps, this.hushing);
    this.metronome.addTo(mix);
    this.limiter.process(mix, this.output);
    this.hushing = false;
    this.peak = Math.max(this.peak, this.output.peak());
    this.limiting = Math.min(this.limiting, this.limiter.gain);
  }
}
