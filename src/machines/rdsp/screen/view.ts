import type { Snapshot } from '../../machine.ts';
import { CHANNELS } from '../chip/units.ts';
import {
  CHANNEL_BYTES,
  CONSOLE_COLUMNS,
  CONSOLE_LINES,
  EFFECT_BYTES,
  MIDDLE,
  SCOPE_POINTS,
} from './layout.ts';

export interface ChannelView {
  readonly number: number;
  /** Laid out as `FIELD` says. */
  readonly bytes: Uint8Array;
  /** Its envelope's name. */
  readonly name: string;
}

export interface View {
  readonly channels: readonly ChannelView[];
  readonly scope: Uint8Array;
  readonly effects: Uint8Array;
  readonly console: readonly string[];
  readonly volume: number;
  readonly isRunning: boolean;
  /** Seconds still to record. */
  readonly recording: number;
  readonly fault: string;
}

type Value = Snapshot[string] | undefined;

const LONGEST_TEXT = 512;

const bytesOf = (value: Value, length: number, blank = 0): Uint8Array =>
  value instanceof Uint8Array && value.length === length ? value : new Uint8Array(length).fill(blank);
const textOf = (value: Value): string => (typeof value === 'string' ? value.slice(0, LONGEST_TEXT) : '');
const numberOf = (value: Value): number => (typeof value === 'number' && Number.isFinite(value) ? value : 0);

/** A snapshot from a network may lack anything. */
export function viewOf(snapshot: Snapshot): View {
  const channels = bytesOf(snapshot.channels, CHANNELS * CHANNEL_BYTES);
  const names = textOf(snapshot.names).split('\n');
  return {
    channels: Array.from({ length: CHANNELS }, (_, number) => ({
      number,
      bytes: channels.subarray(number * CHANNEL_BYTES, (number + 1) * CHANNEL_BYTES),
      name: names[number] ?? '',
    })),
    scope: bytesOf(snapshot.scope, 2 * SCOPE_POINTS, MIDDLE),
    effects: bytesOf(snapshot.effects, EFFECT_BYTES),
    console: textOf(snapshot.console)
      .split('\n', CONSOLE_LINES)
      .filter((line) => line !== '')
      .map((line) => line.slice(0, CONSOLE_COLUMNS)),
    volume: numberOf(snapshot.volume),
    isRunning: snapshot.running !== 0,
    recording: numberOf(snapshot.recording),
    fault: textOf(snapshot.fault),
  };
}
