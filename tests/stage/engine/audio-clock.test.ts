import { describe, expect, it } from 'vitest';
import { AudioClock } from '../../../src/stage/engine/audio-clock.ts';
import { seededRandom } from '../../midi/simulated-clock.ts';

const EPOCH = 1.8e9;

function read(clock, from, to, heardAt) {
  const random = seededRandom(1);
  for (let seconds = from; seconds < to; seconds += 0.1) {
    clock.add({ system: EPOCH + seconds, heard: heardAt(seconds) + 0.002 * (random() - 0.5) });
  }
}

describe('the audio clock', () => {
  const drifting = (seconds) => 5 + seconds * (1 + 100e-6);

  it('follows a drift of 100 ppm through jitter, also while no reading comes', () => {
    const clock = new AudioClock();
    read(clock, 0, 600, drifting);
    expect(Math.abs(clock.heardAt(EPOCH + 603) - drifting(603))).toBeLessThan(0.0003);
    expect(clock.systemAt(clock.heardAt(EPOCH + 603)) - EPOCH).toBeCloseTo(603, 5);
  });

  it('ignores one stray reading, and follows a new device', () => {
    const clock = new AudioClock();
    read(clock, 0, 30, drifting);
    clock.add({ system: EPOCH + 30, heard: 99 });
    expect(clock.heardAt(EPOCH + 30)).toBeCloseTo(drifting(30), 3);
    read(clock, 30, 34, (seconds) => drifting(seconds) - 0.2);
    expect(clock.heardAt(EPOCH + 34)).toBeCloseTo(drifting(34) - 0.2, 3);
  });
});
