import type { Snapshot } from '../../machine.ts';
import { LEVEL_BITS, STAGE } from '../chip/adsr.ts';
import type { Channel } from '../chip/channel.ts';
import type { Chip } from '../chip/chip.ts';
import type { Bus } from '../chip/effects/bus.ts';
import type { Effect } from '../chip/effects/effect.ts';
import { ROUTE } from '../chip/envelope.ts';
import { FILTER_BITS, MIX_BITS } from '../chip/fixed-point.ts';
import { BLANK_SOUND, UNSET } from '../chip/sound.ts';
import { stepsOf } from '../chip/three-stages.ts';
import { CHANNELS, CHIP_RATE, OUTPUT_MASK, STEPS_IN_SEMITONE, TICK_RATE, WAVE } from '../chip/units.ts';
import type { Recorder } from '../recorder.ts';
import type { ScriptRunner } from '../script-runner.ts';
import {
  CHANNEL_BYTES,
  CONSOLE_COLUMNS,
  CONSOLE_LINES,
  FIELD,
  FLAG,
  MIDDLE,
  TRACE_POINTS,
} from './layout.ts';
import type { Scope } from './scope.ts';

const STAGE_ROUTES = ROUTE.STAGES_LEVEL | ROUTE.STAGES_PITCH | ROUTE.STAGES_FILTER | ROUTE.STAGES_WIDTH;
/** How much is shown of a sample or of noise, which have no turn. */
const UNPITCHED_FRAMES = 336;
const PAGE_SECONDS = 3;

function flagsOf({ sound, sampleNumber, send, envelope }: Channel): number {
  return (
    FLAG.USED |
    (sampleNumber === UNSET ? 0 : FLAG.SAMPLE) |
    (sound.envelope === UNSET ? 0 : FLAG.ENVELOPE) |
    (sound.isMuted ? FLAG.MUTED : 0) |
    (sound.isXored ? FLAG.XORED : 0) |
    (send > 0 ? FLAG.SENT : 0) |
    (envelope.routes & STAGE_ROUTES ? FLAG.STEPPED : 0)
  );
}

/** The last whole turn, so that the wave stands still at any pitch. */
function captureTrace({ amplifier, oscillator }: Channel, bytes: Uint8ClampedArray, at: number): void {
  const hasTurn = (oscillator.wave & ~WAVE.NOISE) !== 0;
  const frames = hasTurn ? oscillator.turnFrames : UNPITCHED_FRAMES;
  const first = amplifier.head - frames - (hasTurn ? oscillator.framesIntoTurn : 0);
  for (let point = 0; point < TRACE_POINTS; point++) {
    const frame = Math.round(first + ((point + 0.5) * frames) / TRACE_POINTS - 0.5);
    bytes[at + point] = MIDDLE + (amplifier.trace[frame & OUTPUT_MASK] >> (FILTER_BITS + 8));
  }
}

function captureChannel(channel: Channel, bytes: Uint8ClampedArray, at: number): void {
  const { sound, adsr, envelope, filter } = channel;
  bytes[at + FIELD.FLAGS] = flagsOf(channel);
  bytes[at + FIELD.TONE] = channel.sampleNumber === UNSET ? channel.oscillator.wave : channel.sampleNumber;
  bytes[at + FIELD.ENVELOPE] = sound.envelope;
  bytes[at + FIELD.NOTE] = channel.pitch / STEPS_IN_SEMITONE;
  bytes[at + FIELD.VOLUME] = sound.volume;
  bytes[at + FIELD.PAN] = channel.pan;
  bytes[at + FIELD.CUTOFF] = filter.cutoff;
  bytes[at + FIELD.RESONANCE] = filter.resonance;
  // The sustain has no length of its own, so it is crossed ever more slowly.
  const length = adsr.stage === STAGE.SUSTAIN ? adsr.elapsed + TICK_RATE / 3 : adsr.length;
  bytes[at + FIELD.PROGRESS] = (255 * adsr.elapsed) / length;
  bytes[at + FIELD.LEVEL] = adsr.level >> (LEVEL_BITS - 8);
  bytes[at + FIELD.ATTACK] = Math.sqrt(adsr.attack);
  bytes[at + FIELD.DECAY] = Math.sqrt(adsr.decay);
  bytes[at + FIELD.SUSTAIN] = adsr.sustain;
  bytes[at + FIELD.RELEASE] = Math.sqrt(adsr.release);
  bytes[at + FIELD.OUTER_STEPS] = envelope.outerSteps;
  bytes[at + FIELD.MIDDLE_STEPS] = envelope.middleSteps;
  for (let stage = 0; stage < 3; stage++) bytes[at + FIELD.DELTAS + stage] = MIDDLE + envelope.deltas[stage];
  bytes[at + FIELD.STEPPED] = (255 * channel.stages.taken) / stepsOf(envelope);
  captureTrace(channel, bytes, at + FIELD.TRACE);
}

function captureChannels({ channels, queues }: Chip): Uint8Array {
  const bytes = new Uint8ClampedArray(CHANNELS * CHANNEL_BYTES);
  channels.forEach((channel, number) => {
    const at = number * CHANNEL_BYTES;
    bytes[at + FIELD.STAGE] = channel.adsr.stage;
    bytes[at + FIELD.WAITING] = queues.all[number].length;
    if (channel.sound !== BLANK_SOUND) captureChannel(channel, bytes, at);
  });
  return new Uint8Array(bytes.buffer);
}

/** Each doubling of the level adds the same. */
const meter = ({ level }: Effect): number => Math.min(255, 28 * Math.log2(1 + (level >> (MIX_BITS + 5))));

function captureEffects({ switches, chorus, delay, reverb }: Bus): Uint8Array {
  return Uint8Array.of(
    switches,
    ...[chorus.rate, chorus.depth, meter(chorus)],
    ...[Math.min(255, delay.centiseconds), delay.feedback, meter(delay)],
    ...[Number(reverb.space.kind === 'hall'), reverb.space.size, meter(reverb)],
  );
}

/** What `*rlist` printed, a page at a time, or else the statements that ran last. */
function consoleOf({ listing, listedAt, steps, done }: ScriptRunner, frame: number): string {
  const page = Math.floor((frame - listedAt) / (PAGE_SECONDS * CHIP_RATE));
  const first = (page % Math.ceil(listing.length / CONSOLE_LINES)) * CONSOLE_LINES;
  const lines =
    listing.length > 0
      ? listing.slice(first, first + CONSOLE_LINES)
      : steps.slice(Math.max(0, done - CONSOLE_LINES), done).map(({ text }) => text);
  return lines.map((line) => line.slice(0, CONSOLE_COLUMNS)).join('\n');
}

export function capture(
  chip: Chip,
  runner: ScriptRunner,
  recorder: Recorder,
  scope: Scope,
  fault = '',
): Snapshot {
  return {
    channels: captureChannels(chip),
    names: chip.channels.map(({ envelope }) => envelope.name).join('\n'),
    scope: scope.picture(),
    effects: captureEffects(chip.bus),
    console: consoleOf(runner, chip.frame),
    volume: chip.volume,
    running: Number(chip.isRunning),
    recording: recorder.isListening ? Math.ceil((recorder.wanted - recorder.recorded) / CHIP_RATE) : 0,
    fault,
  };
}
