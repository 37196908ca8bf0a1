import { specs } from '../../../machines/catalogue.ts';
import { VARIANTS } from '../../../machines/cbm8032/hardware/memory-map.ts';
import { clamp } from '../../../machines/signal/clamp.ts';
import { CONTROL_CHANGE, NOTE_ON } from '../../../midi/message.ts';
import type { Outline, Step } from '../../../sequencer/outlook.ts';

const NO_PITCH = 0xff;

export interface Word {
  /** The machine, or `midi`. */
  readonly to: string;
  readonly bytes: readonly number[];
}

const byte = (value: number): number => clamp(Math.round(value), 0, 0xff);

/** A trigger as its sound, pitch and level. The first byte is the very one that a 6502 finds on its port. */
export function wordOf({ play, midi }: Step, outline: Outline | undefined): Word | undefined {
  if (play) {
    const { sound, variant, pitch = NO_PITCH, controls } = play.note;
    const machine = outline?.machines.find(({ name }) => name === play.machine);
    const builtIn = specs.get(machine?.kind ?? '')?.sounds.map(({ name }) => name) ?? [];
    const slot = Math.max(0, [...builtIn, ...(machine?.sounds ?? [])].lastIndexOf(sound));
    const note = (slot * VARIANTS + (variant & (VARIANTS - 1))) & 0xff;
    return { to: play.machine, bytes: [note, byte(pitch), byte(0xff * (controls.gain ?? 1))] };
  }
  if (!midi) return undefined;
  const { channel, controller, pitch = 0, velocity } = midi;
  const bytes = controller
    ? [CONTROL_CHANGE + channel - 1, controller.number, controller.value]
    : [NOTE_ON + channel - 1, pitch, velocity];
  return { to: 'midi', bytes: bytes.map(byte) };
}
