import type { Cpu } from '../../chips/avr/cpu.ts';
import { wordAt } from '../../chips/avr/decoder.ts';
import { hex } from '../../chips/hex.ts';
import type { Inspection, Snapshot } from '../machine.ts';
import { clamp } from '../signal/clamp.ts';
import type { Computer } from './hardware/computer.ts';
import { FIRST_VOICE, PLAYING, VOICE, VOICE_BYTES, VOICES } from './hardware/memory-map.ts';
import type { LinkedTune, Program } from './program.ts';

const INSPECTED_WORDS = 32;
const REGISTER_COUNT = 32;
const FLAG_LETTERS = 'ITHSVNZC';

/** The part of each voice's RAM that a snapshot carries. */
export const SHOWN = { from: VOICE.WAVE, bytes: VOICE.FROM - VOICE.WAVE } as const;

export interface Condition {
  readonly fault: string | undefined;
  readonly load: number;
  readonly tune: LinkedTune | undefined;
}

/** The voices' RAM, the names of their sounds, the probe's wheels and scope, and a few words. Under 1 kB. */
export function snapshotOf(
  computer: Computer,
  { sounds }: Program,
  { fault, load, tune }: Condition,
): Snapshot {
  const { cpu, probe } = computer;
  const voices = new Uint8Array(VOICES * SHOWN.bytes);
  const names: string[] = [];
  for (let voice = 0; voice < VOICES; voice++) {
    const base = FIRST_VOICE + voice * VOICE_BYTES;
    voices.set(cpu.data.subarray(base + SHOWN.from, base + SHOWN.from + SHOWN.bytes), voice * SHOWN.bytes);
    const wave = cpu.data[base + VOICE.WAVE] | (cpu.data[base + VOICE.WAVE + 1] << 8);
    names.push(sounds.find(({ entry }) => entry === wave)?.name ?? '');
  }
  if (fault !== undefined || computer.isResting) probe.flatten();
  return {
    voices,
    sounds: names.join(' '),
    wheels: probe.wheels.slice(),
    scope: probe.scope(),
    tune: tune && cpu.data[PLAYING] !== 0 ? tune.name : '',
    load: Math.round(100 * load),
    fault: fault ?? '',
  };
}

export function inspectionOf({ pc, sp, sreg, data, flash }: Cpu, load: number): Inspection {
  const flags = [...FLAG_LETTERS].map((letter, index) => (sreg & (0x80 >> index) ? letter : '-'));
  return {
    registers: [
      { name: 'PC', value: `0x${hex(pc, 4)}` },
      { name: 'SP', value: `0x${hex(sp, 4)}` },
      { name: 'SREG', value: flags.join('') },
      ...Array.from({ length: REGISTER_COUNT }, (_, index) => ({
        name: `r${index}`,
        value: hex(data[index], 2),
      })),
    ],
    address: pc,
    code: Array.from({ length: INSPECTED_WORDS }, (_, offset) => wordAt(flash, pc + offset)),
    load: clamp(load, 0, 1),
  };
}
