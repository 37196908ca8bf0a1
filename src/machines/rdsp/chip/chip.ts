import { STAGE } from './adsr.ts';
import { Channel } from './channel.ts';
import { Bus } from './effects/bus.ts';
import { type Envelope, GATE } from './envelope.ts';
import { OPEN } from './filter.ts';
import { scale, toSample } from './fixed-point.ts';
import { Mix, SIDE, STRIDE } from './mix.ts';
import { FACTORY_ENVELOPES } from './presets.ts';
import { Queues } from './queues.ts';
import { NO_SAMPLE, type Sample, ticksOf } from './sampler.ts';
import { BELL, CHANNEL_1_PITCH, FOREVER, type Sound, UNSET } from './sound.ts';
import {
  CHANNELS,
  FIRST_SAMPLE_ENVELOPE,
  FULL_MASTER,
  MIDDLE_C,
  MIX_FRAMES,
  PAN_CENTRE,
  SLOTS,
} from './units.ts';

/** What went wrong with a sound, and the number of the sample or channel. */
export type Trouble = (kind: 'empty sample' | 'full queue', number: number) => void;

/** The whole of RDSP, at 44.1 kHz. It knows nothing of patterns, scripts or the output's rate. */
export class Chip {
  readonly channels: readonly Channel[] = Array.from(
    { length: CHANNELS },
    (_, number) => new Channel(number),
  );
  readonly queues: Queues = new Queues((sound, channel) => this.start(sound, channel));
  readonly bus = new Bus();
  readonly envelopes: Envelope[] = [...FACTORY_ENVELOPES];
  readonly samples: Sample[] = new Array(SLOTS).fill(NO_SAMPLE);
  /** What `render` last made. */
  readonly left = new Int16Array(MIX_FRAMES);
  readonly right = new Int16Array(MIX_FRAMES);
  /** When each channel's sound began. */
  readonly startedAt = new Float64Array(CHANNELS).fill(-1);
  /** How many frames it has made. */
  frame = 0;
  volume = FULL_MASTER;
  /** The sample that stands in for the bell. */
  bell = UNSET;
  isRunning = true;
  private readonly mix = new Mix();
  private readonly trouble: Trouble;

  constructor(trouble: Trouble) {
    this.trouble = trouble;
    this.bus.resetSettings();
  }

  /** Puts everything that a script can set back as it was at first. What is sounding ends in its own time. */
  resetSettings(): void {
    for (let slot = 0; slot < SLOTS; slot++) this.envelopes[slot] = FACTORY_ENVELOPES[slot];
    this.samples.fill(NO_SAMPLE);
    this.queues.clear();
    this.bus.resetSettings();
    this.volume = FULL_MASTER;
    this.bell = UNSET;
    this.isRunning = true;
    for (const channel of this.channels) {
      channel.letGoIfEndless();
      channel.settings.pan = PAN_CENTRE;
      channel.settings.send = 0;
      channel.settings.cutoff = OPEN;
      channel.settings.resonance = 0;
    }
  }

  play(sound: Sound, channel: number): void {
    if (!this.isRunning) this.queues.forget(sound);
    else if (!this.queues.add(sound, channel, this.frame)) this.trouble('full queue', channel);
  }

  /** Whether a new sound on the channel would cut short one that is held, or drop any that wait. */
  isHeld(channel: number): boolean {
    return this.channels[channel].adsr.stage < STAGE.RELEASE || this.queues.all[channel].length > 0;
  }

  silence(): void {
    this.queues.clear();
    this.bus.silence();
    for (const channel of this.channels) channel.silence();
  }

  /** Makes at least one frame and at most `wanted`, into `left` and `right`, and says how many. */
  render(wanted: number): number {
    const frames = Math.min(wanted, MIX_FRAMES, this.queues.advance(this.frame) - this.frame) | 0;
    this.frame += frames;
    if (this.isSilent()) {
      this.left.fill(0);
      this.right.fill(0);
      return frames;
    }
    const { mix, left, right } = this;
    mix.clear();
    for (let number = 0; number < CHANNELS; number++) {
      const channel = this.channels[number];
      const { isSounding } = channel;
      if (!channel.isIdle) channel.render(mix, frames);
      mix.passOn(isSounding);
    }
    this.bus.process(mix, frames);
    const volume = this.volume << 8;
    for (let at = 0; at < frames; at++) {
      const middle = mix.sums[at * STRIDE];
      const side = mix.sums[at * STRIDE + SIDE];
      left[at] = toSample(scale((middle + side) | 0, volume));
      right[at] = toSample(scale((middle - side) | 0, volume));
    }
    return frames;
  }

  private isSilent(): boolean {
    for (let number = 0; number < CHANNELS; number++) if (!this.channels[number].isIdle) return false;
    return !this.bus.isAwake;
  }

  private start(sound: Sound, number: number): number {
    const envelope = sound.envelope === UNSET ? GATE : this.envelopes[sound.envelope];
    const isBell = this.bell !== UNSET && number === BELL.channel && sound.pitch === BELL.pitch;
    const pitch = sound.pitch === CHANNEL_1_PITCH ? this.channels[1].basePitch : sound.pitch;
    const sampleNumber = isBell ? this.bell : sampleOf(sound, envelope);
    const sample = sampleNumber === UNSET ? NO_SAMPLE : this.samples[sampleNumber];
    if (sampleNumber !== UNSET && sample === NO_SAMPLE) this.trouble('empty sample', sampleNumber);

    const isOneShot = sampleNumber !== UNSET && sample.loopFrames === 0;
    const ticks = isOneShot && (sound.ringsOut || isBell) ? FOREVER : sound.ticks;
    this.channels[number].start(sound, envelope, isBell ? MIDDLE_C : pitch, ticks, sampleNumber, sample);
    this.startedAt[number] = this.frame;
    return isOneShot && sound.ticks === FOREVER ? ticksOf(sample, pitch) : sound.ticks;
  }
}

function sampleOf(sound: Sound, envelope: Envelope): number {
  const isLeftToEnvelope = sound.sample === UNSET && sound.wave === UNSET;
  return isLeftToEnvelope && sound.envelope >= FIRST_SAMPLE_ENVELOPE ? envelope.tone : sound.sample;
}
