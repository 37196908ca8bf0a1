import { Adsr, LEVEL_BITS, STAGE } from './adsr.ts';
import { type Envelope, GATE, ROUTE } from './envelope.ts';
import { CUTOFFS_IN_OCTAVE, FILTER_BITS, Filter, OPEN } from './filter.ts';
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

/** The gain is a fraction for `scale`, with this many more bits so that it can glide slowly. */
const GLIDE_BITS = 8;
/** Enough for two turns of the lowest pitch. */
export const TRACE_FRAMES = 4096;

/** One of the sixteen: a wave or a sample, through XOR, filter and envelope, into the mix. */
export class Channel {
  /** What star commands have set, for sounds that do not say. */
  readonly settings = { pan: PAN_CENTRE, send: 0, cutoff: OPEN, resonance: 0 };
  readonly adsr = new Adsr();
  readonly stages = new ThreeStages();
  readonly oscillator: Oscillator;
  readonly filter = new Filter();
  /** A ring of the filter's latest output at half its level, for the screen. */
  readonly trace = new Int16Array(TRACE_FRAMES);
  traced = 0;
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
  private gain = 0;
  private glide = 0;
  private latest = 0;
  /** What is left of a sound that was cut off. It dies away, where a jump would click. */
  private remnant = 0;

  constructor(number: number) {
    this.oscillator = new Oscillator(number);
  }

  get isIdle(): boolean {
    return !this.isSounding && this.remnant === 0;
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
    this.gain = 0;
    this.tick();
    if (sampleNumber === UNSET || this.adsr.attack > 0) return;
    // A sample brings its own attack.
    this.gain = this.glide * TICK_FRAMES;
    this.glide = 0;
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
    this.remnant = this.latest;
  }

  silence(): void {
    this.latest = 0;
    this.cut();
  }

  render(mix: Mix, frames: number): void {
    const { voice } = mix;
    let at = 0;
    while (at < frames && this.isSounding) {
      const end = Math.min(frames, at + this.framesToTick);
      this.renderSpan(mix, at, end);
      this.framesToTick -= end - at;
      at = end;
      if (this.framesToTick === 0) this.tick();
    }
    if (at < frames) {
      voice.fill(0, at);
      mix.wave.fill(0, at);
    }
    for (at = 0; at < frames && this.remnant !== 0; at++) {
      this.remnant = ((this.remnant * 31) / 32) | 0;
      voice[at] += this.remnant;
    }
    this.latest = this.isIdle ? 0 : voice[frames - 1];
    mix.addVoice(frames, this.pan, this.send);
  }

  private renderSpan(mix: Mix, start: number, end: number): void {
    const { wave, previousWave, voice } = mix;
    if (this.sampleNumber === UNSET) this.oscillator.render(wave, start, end);
    else this.sampler.render(wave, start, end);
    const isXored = this.sound.isXored && mix.hasPrevious;
    // In offset binary, where XOR of two squares is their product. In two's complement it is next to nothing.
    if (isXored) for (let at = start; at < end; at++) wave[at] = (wave[at] ^ previousWave[at] ^ -0x8000) >> 1;
    this.filter.process(wave, isXored ? 0 : this.oscillator.offset, voice, start, end);

    const { glide, trace } = this;
    let { gain, traced } = this;
    for (let at = start; at < end; at++) {
      trace[traced] = clamp(voice[at] >> (FILTER_BITS + 1), -32_768, 32_767);
      traced = (traced + 1) & (TRACE_FRAMES - 1);
      gain = (gain + glide) | 0;
      voice[at] = scale(voice[at], gain >> GLIDE_BITS);
    }
    this.gain = gain;
    this.traced = traced;
  }

  private tick(): void {
    if (this.adsr.stage === STAGE.OFF || (this.sampleNumber !== UNSET && this.sampler.hasEnded)) {
      this.isSounding = false;
      this.adsr.stop();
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

    // Full volume is half of `ONE`, so that the three stages can double it.
    const swell = routes & ROUTE.STAGES_LEVEL ? clamp(256 + value, 0, 512) : 256;
    const volume = sound.isMuted ? 0 : (((sound.volume * swell) << 7) / FULL_VOLUME) | 0;
    this.glide = ((scale(volume << GLIDE_BITS, level) - this.gain) / TICK_FRAMES) | 0;
  }
}
