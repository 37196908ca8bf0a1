import type { Canvas2D } from '../../painter.ts';
import { hzToPitch, noteName } from '../../signal/pitch.ts';
import { hertzOf, TURN } from '../tuning.ts';
import { type Ink, stroke, tint, WHITE, write } from './ink.ts';
import type { VoiceView } from './view.ts';

const RADIUS = 138;
const TEETH = 64;
/** Where the wave's zero lies, and how far it swings, as shares of the radius. */
const WAVE_RING = 0.6;
const WAVE_SWING = 0.24;

/** The thread leaps about this far round the wheel at a time. */
const LEAP = { least: 0.27 * TURN, most: 0.44 * TURN } as const;
const MOST_LEAP_SAMPLES = 256;
const THREAD_BANDS = 4;
const THREADS_IN_BAND = 18;

/** Phase 0 is at the top, and it goes round clockwise. */
const angleOf = (phase: number): number => 2 * Math.PI * (phase / TURN - 0.25);

function pointAt(phase: number, radius: number): [number, number] {
  const angle = angleOf(phase);
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** Quiet notes stay visible, as they stay audible. */
const presenceOf = ({ level }: VoiceView): number => Math.sqrt(level);

function onWave(voice: VoiceView, phase: number): [number, number] {
  const sample = voice.wave[Math.floor(((phase & (TURN - 1)) / TURN) * voice.wave.length)];
  const presence = presenceOf(voice);
  return pointAt(phase, RADIUS * (0.35 + 0.65 * presence) * (WAVE_RING + WAVE_SWING * sample));
}

function drawRim(context: Canvas2D, voice: VoiceView, ink: Ink): void {
  for (let tooth = 0; tooth < TEETH; tooth++) {
    const phase = (tooth * TURN) / TEETH;
    const behind = ((voice.phase - phase) & (TURN - 1)) / TURN;
    const glow = presenceOf(voice) * (1 - behind) ** 3;
    const length = (tooth % (TEETH / 4) === 0 ? 13 : 6) + 7 * glow;
    stroke(context, tint(ink, 0.3 + 0.7 * glow), 2 + glow, () => {
      context.moveTo(...pointAt(phase, RADIUS - 5));
      context.lineTo(...pointAt(phase, RADIUS - 5 - length));
    });
  }
  stroke(context, tint(ink, 0.22), 1, () => context.arc(0, 0, RADIUS + 2, 0, 2 * Math.PI));
  if (voice.envelope === 0) return;
  // The envelope climbs both sides from the foot of the wheel.
  const reach = Math.PI * voice.envelope;
  stroke(context, tint(ink, 0.95), 3, () =>
    context.arc(0, 0, RADIUS + 2, Math.PI / 2 - reach, Math.PI / 2 + reach),
  );
}

/** The thread joins the phase as it was every so many samples, so each pitch weaves a star of its own. */
function leapOf(step: number): number {
  for (let samples = 7; samples < MOST_LEAP_SAMPLES; samples += 6) {
    const leap = (samples * step) % TURN;
    if (leap > LEAP.least && leap < LEAP.most) return leap;
  }
  return step;
}

function drawWave(context: Canvas2D, voice: VoiceView, ink: Ink): void {
  const leap = leapOf(voice.step);
  const presence = presenceOf(voice);
  for (let band = 0; band < THREAD_BANDS; band++) {
    stroke(context, tint(ink, (0.35 + 0.55 * presence) * (1 - band / (THREAD_BANDS + 1))), 1, () => {
      for (let thread = band * THREADS_IN_BAND; thread <= (band + 1) * THREADS_IN_BAND; thread++) {
        context.lineTo(...onWave(voice, voice.phase - thread * leap));
      }
    });
  }
  const outline = (): void => {
    const { length } = voice.wave;
    for (let point = 0; point < length; point += 2)
      context.lineTo(...onWave(voice, ((point + 0.5) * TURN) / length));
    context.closePath();
  };
  stroke(context, tint(ink, 0.4 + 0.6 * presence), 2.5, outline);
}

function drawHand(context: Canvas2D, voice: VoiceView, ink: Ink): void {
  const colour = voice.isLive ? tint(WHITE, 0.3 + 0.7 * presenceOf(voice)) : tint(ink, 0.3);
  stroke(context, colour, 1.5, () => {
    context.moveTo(0, 0);
    context.lineTo(...pointAt(voice.phase, RADIUS - 24));
  });
  context.fillStyle = colour;
  context.beginPath();
  const [x, y] = voice.isLive ? onWave(voice, voice.phase) : [0, 0];
  context.arc(x, y, 5, 0, 2 * Math.PI);
  context.fill();
}

function nearestNote(hertz: number): string {
  const pitch = Math.round(hzToPitch(hertz));
  return pitch < 0 ? '' : noteName(pitch);
}

/** The note, and the accumulator's sixteen bits. */
function drawLegend(context: Canvas2D, voice: VoiceView, ink: Ink): void {
  const { isLive, step, phase, sound, stage } = voice;
  const [left, right, top] = [12 - RADIUS, RADIUS - 12, RADIUS + 30];
  const pitch = (right - left + 4) / 16;
  for (let bit = 0; bit < 16; bit++) {
    context.fillStyle = tint(ink, phase & (0x8000 >> bit) ? 0.3 + 0.7 * presenceOf(voice) : 0.1);
    context.fillRect(left + bit * pitch, top, pitch - 4, 8);
  }
  const hertz = hertzOf(step);
  const colour = tint(ink, isLive ? 1 : 0.35);
  write(context, step === 0 ? '--' : nearestNote(hertz), left, top + 58, { size: 44, colour });
  const small = { size: 16, colour, align: 'right', width: 160 } as const;
  write(context, `${sound} ${stage}`.toUpperCase(), right, top + 37, small);
  write(context, `${hertz.toFixed(1)} Hz`, right, top + 58, {
    ...small,
    colour: tint(WHITE, isLive ? 0.6 : 0.25),
  });
}

/** Draws a voice around the origin. */
export function drawWheel(context: Canvas2D, voice: VoiceView, ink: Ink): void {
  drawRim(context, voice, ink);
  if (voice.isLive) drawWave(context, voice, ink);
  drawHand(context, voice, ink);
  drawLegend(context, voice, ink);
}
