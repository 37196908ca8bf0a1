import { Adsr, LEVEL_BITS, STAGE } from './adsr.ts';
import { Amplifier, VOLUME_BITS } from './amplifier.ts';
import { type Envelope, GATE, ROUTE } from './envelope.ts';
import { CUTOFFS_IN_OCTAVE, Filter, OPEN } from './filter.ts';
import { clamp, scale } from './fixed-point.ts';
import type { Mix } from './mix.ts';
import { NARROWEST, Oscillator, WIDEST, widthOfWave } from './oscillator.ts';
import { type Sample, Sampler } from './sampler.ts';
import { BLANK_SOUND, FOREVER, orElse, type Sound, UNSET } from './sound.ts';
import { ThreeStages } from './three-stages.ts';
import { CHIP_RATE, FULL_VOLUME, HIGHEST_PITCH, PAN_CENTRE, TICK_FRAMES } from './units.ts';

/** What the ADSR adds at its peak: an octave, five octaves, and 40% of a turn. */
const ADSR_PITCH = 48;
const ADSR_CUTOFF = Math.round(5 * CUTOFFS_IN_OCTAVE);
const ADSR_WIDTH = 0.4 * CHIP_RATE;
/** What one unit of the three stages adds to the width. */
const STAGES_WIDTH = CHIP_RATE >> 8;

/** One of the sixteen: a wave or a sample, through XOR, filter and envelope, into the mix. */
export class Channel {
  /** What star commands have set, for sounds that do not say. */
  readonly settings = { pan: PAN_CENTRE, send: 0, cutoff: OPEN, resonance: 0 };
  readonly adsr = new Adsr();
  readonly stages = new ThreeStages();
  readonly oscillator: Oscillator;
  readonly filter = new Filter();
  readonly amplifier = new Amplifier();
  sound: Sound = BLANK_SOUND;
  envelope: Envelope = GATE;
  sampleNumber = UNSET;
  /** The pitch that it was given, and the pitch after its envelopes. */
  basePitch = 0;
  pitch = 0;
  isSounding = false;
  private readonly sampler = new Sampler();
  private heldTicks = 0;
  private framesToTick = 0;

  constructor(number: number) {
    this.oscillator = new Oscillator(number);
  }

  get isIdle(): boolean {
    return !this.isSounding && this.amplifier.remnant === 0;
  }

  get pan(): number {
    return orElse(this.sound.pan, this.settings.pan);
  }

  get send(): number {
    return orElse(this.sound.send, this.settings.send);
  }

  /** Plays a wave, or the sample if `sampleNumber` is set. */
  start(
    sound: Sound,
    envelope: Envelope,
    pitch: number,
    ticks: number,
    sampleNumber: number,
    sample: Sample,
  ): void {
    this.cut();
    this.sound = sound;
    this.envelope = envelope;
    this.basePitch = pitch;
    this.heldTicks = ticks;
    this.sampleNumber = sampleNumber;
    this.isSounding = true;
    this.sampler.start(sample);
    this.oscillator.start(sampleNumber === UNSET ? orElse(sound.wave, envelope.tone) : 0);
    this.filter.reset();
    this.stages.start(envelope);
    this.adsr.start(
      orElse(sound.attack, envelope.attack),
      orElse(sound.decay, envelope.decay),
      orElse(sound.sustain, envelope.sustain),
      orElse(sound.release, envelope.release),
    );
    this.tick();
    // A sample brings its own attack.
    if (sampleNumber !== UNSET && this.adsr.attack === 0) this.amplifier.endGlide();
  }

  /** Ends the sound early, unless it is a sample that rings out. */
  letGo(): void {
    if (this.heldTicks !== FOREVER) this.heldTicks = 0;
  }

  /** Ends a sound that nothing else would end. */
  letGoIfEndless(): void {
    if (this.sound.ticks === FOREVER) this.heldTicks = 0;
  }

  cut(): void {
    this.isSounding = false;
    this.adsr.stop();
    this.amplifier.cut();
  }

  silence(): void {
    this.cut();
    this.amplifier.remnant = 0;
  }

  render(mix: Mix, frames: number): void {
    this.amplifier.route(this.pan, this.send);
    this.amplifier.addRemnant(mix, frames);
    let at = 0;
    while (at < frames && this.isSounding) {
      const end = Math.min(frames, at + this.framesToTick);
      this.renderSpan(mix, at, end);
      this.framesToTick -= end - at;
      at = end;
      if (this.framesToTick === 0) this.tick();
    }
    if (at < frames) mix.wave.fill(0, at);
  }

  private renderSpan(mix: Mix, start: number, end: number): void {
    const { wave, previousWave } = mix;
    if (this.sampleNumber === UNSET) this.oscillator.render(wave, start, end);
    else this.sampler.render(wave, start, end);
    const isXored = this.sound.isXored && mix.hasPrevious;
    // In offset binary, where XOR of two squares is their product. In two's complement it is next to nothing.
    if (isXored) for (let at = start; at < end; at++) wave[at] = (wave[at] ^ previousWave[at] ^ -0x8000) >> 1;
    this.amplifier.process(this.filter, isXored ? 0 : this.oscillator.offset, mix, start, end);
  }

  private tick(): void {
    if (this.adsr.stage === STAGE.OFF || (this.sampleNumber !== UNSET && this.sampler.hasEnded)) {
      this.isSounding = false;
      this.adsr.stop();
      this.amplifier.rest();
      return;
    }
    if (this.heldTicks === 0) this.adsr.letGo();
    else if (this.heldTicks !== FOREVER) this.heldTicks--;
    this.adsr.tick();
    this.stages.tick();
    this.modulate();
    this.framesToTick = TICK_FRAMES;
  }

  private modulate(): void {
    const { sound, envelope, settings, oscillator, filter } = this;
    const { routes } = envelope;
    const level = this.adsr.level >> (LEVEL_BITS - 16);
    const { value } = this.stages;

    let pitch = this.basePitch;
    if (routes & ROUTE.ADSR_PITCH) pitch += scale(ADSR_PITCH, level);
    if (routes & ROUTE.STAGES_PITCH) pitch += value;
    this.pitch = clamp(pitch, 0, HIGHEST_PITCH);
    oscillator.tune(this.pitch);
    this.sampler.tune(this.pitch);

    let cutoff = orElse(sound.cutoff, orElse(envelope.cutoff, settings.cutoff));
    cutoff += scale(orElse(sound.sweep, routes & ROUTE.ADSR_FILTER ? ADSR_CUTOFF : 0), level);
    if (routes & ROUTE.STAGES_FILTER) cutoff += value;
    filter.cutoff = clamp(cutoff, 0, OPEN);
    filter.resonance = orElse(sound.resonance, orElse(envelope.resonance, settings.resonance));

    let width = orElse(sound.width, widthOfWave(oscillator.wave));
    if (routes & ROUTE.ADSR_WIDTH) width += scale(ADSR_WIDTH, level);
    if (routes & ROUTE.STAGES_WIDTH) width += value * STAGES_WIDTH;
    oscillator.width = clamp(width, NARROWEST, WIDEST);

    const swell = routes & ROUTE.STAGES_LEVEL ? clamp(256 + value, 0, 512) : 256;
    const volume = sound.isMuted ? 0 : (((sound.volume * swell) << 7) / FULL_VOLUME) | 0;
    this.amplifier.glideTo(scale(volume << (VOLUME_BITS - 15), level));
  }
}
