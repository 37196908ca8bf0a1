import type { Signal } from '@preact/signals';
import type { Assignment } from '../../../midi/voices.ts';
import { setting } from '../../shell/settings.ts';

/** A controller that moves something on the stage, named as in its `data-control`. */
export interface Learnt {
  readonly channel: number;
  readonly number: number;
  readonly control: string;
}

function listOf(fields: Record<string, string>): (value: unknown) => boolean {
  const fits = (item: Record<string, unknown> | null): boolean =>
    Object.entries(fields).every(([name, type]) => typeof item?.[name] === type);
  return (value) => Array.isArray(value) && value.every(fits);
}

/** Whether MIDI was on last time. Until it is, the browser is not asked. */
export const wanted: Signal<boolean> = setting('midi.wanted', false);
/** Ports are kept by name. An empty name is Busker's own clock, no clock out, and every keyboard. */
export const clockSource: Signal<string> = setting('midi.clock-source', '');
export const clockOutput: Signal<string> = setting('midi.clock-output', '');
export const keyboardInput: Signal<string> = setting('midi.keyboard', '');
export const offsetMilliseconds: Signal<number> = setting('midi.offset', 0);
export const aheadMilliseconds: Signal<number> = setting('midi.ahead', 150);
/** The channel that the panel shows and the computer's keys play. */
export const channel: Signal<number> = setting('midi.channel', 1);
export const recordedBars: Signal<number> = setting('midi.bars', 1);
export const assignments: Signal<readonly Assignment[]> = setting<readonly Assignment[]>(
  'midi.sounds',
  [],
  listOf({ channel: 'number', machine: 'string', sound: 'string' }),
);
export const learnt: Signal<readonly Learnt[]> = setting<readonly Learnt[]>(
  'midi.learnt',
  [],
  listOf({ channel: 'number', number: 'number', control: 'string' }),
);
