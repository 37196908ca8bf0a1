import type { Chip } from './chip/chip.ts';
import { CHANNELS } from './chip/units.ts';

/**
 * The channel for a note that names none: a silent one, or else one that is dying away, or else a held one.
 * Among those it spares the `claimed`, a bit for each channel that the set names, and then takes the oldest.
 */
export function freestChannel(chip: Chip, claimed: number): number {
  let best = 0;
  let leastLoss = Number.POSITIVE_INFINITY;
  for (let channel = 0; channel < CHANNELS; channel++) {
    const use = chip.isHeld(channel) ? 2 : chip.channels[channel].isSounding ? 1 : 0;
    const loss = 2 * use + ((claimed >> channel) & 1);
    if (loss < leastLoss || (loss === leastLoss && chip.startedAt[channel] < chip.startedAt[best])) {
      best = channel;
      leastLoss = loss;
    }
  }
  return best;
}
