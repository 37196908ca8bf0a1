import { hex } from '../../chips/hex.ts';
import type { Inspection } from '../machine.ts';
import type { Channel } from './chip/channel.ts';
import type { Chip } from './chip/chip.ts';
import { cutoffHz, OPEN } from './chip/filter.ts';
import { UNSET } from './chip/sound.ts';
import { CHANNELS } from './chip/units.ts';
import type { ScriptRunner } from './script-runner.ts';

const STAGE_LETTERS = 'ADSR';
const SHOWN_STEPS = 12;

const byte = (value: number): string => `&${hex(value, 2)}`;

function describe({ isSounding, adsr, sampleNumber, oscillator, sound, pitch, filter }: Channel): string {
  if (!isSounding) return 'off';
  const tone = sampleNumber === UNSET ? byte(oscillator.wave) : `#${sampleNumber}`;
  const cutoff = filter.cutoff === OPEN ? '' : ` ${Math.round(cutoffHz(filter.cutoff))}Hz`;
  return `${STAGE_LETTERS[adsr.stage] ?? 'R'} ${tone} V${sound.volume} N${pitch}${cutoff}`;
}

/** There is no CPU: the registers are the channels, the code is the script's text, and the load is channels in use. */
export function inspectionOf({ channels, bus, volume }: Chip, { steps, done }: ScriptRunner): Inspection {
  const address = Math.max(0, Math.min(done, steps.length - SHOWN_STEPS));
  const text = steps.slice(address, address + SHOWN_STEPS).map((step) => step.text);
  return {
    registers: [
      ...channels.map((channel, number) => ({ name: `CH${number}`, value: describe(channel) })),
      { name: 'VOLUME', value: String(volume) },
      { name: 'FX', value: String(bus.switches) },
    ],
    address,
    code: Array.from(text.join('\n'), (letter) => letter.codePointAt(0) ?? 0),
    load: channels.filter(({ isSounding }) => isSounding).length / CHANNELS,
  };
}
