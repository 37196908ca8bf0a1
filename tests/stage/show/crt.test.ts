import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FlashLimit } from '../../../src/stage/crt/flash-limit.ts';
import { Governor, QUALITIES } from '../../../src/stage/crt/governor.ts';
import { mostFlashes } from '../../support/flashes.ts';

function limited(frames) {
  const limit = new FlashLimit();
  return frames.map((lights, frame) => {
    const share = limit.admit(lights, 1 + frame / 60);
    return lights.map((light) => light * share);
  });
}

const strobe = (hertz) =>
  Array.from({ length: 300 }, (_, frame) => [((frame * hertz) / 60) % 1 < 0.3 ? 0.8 : 0]);

describe('the flash limit', () => {
  it.each([4, 8, 15, 30])('holds a strobe of %i Hz to three flashes a second', (hertz) => {
    expect(mostFlashes(strobe(hertz).flat(), 60)).toBeGreaterThan(3);
    expect(mostFlashes(limited(strobe(hertz)).flat(), 60)).toBeLessThanOrEqual(3);
  });

  it.each([1, 2, 2.5])('leaves %d flashes a second alone', (hertz) => {
    expect(limited(strobe(hertz))).toEqual(strobe(hertz));
  });

  it('holds every zone of any film', () => {
    const light = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
    const shot = fc.tuple(fc.tuple(light, light, light), fc.integer({ min: 1, max: 12 }));
    fc.assert(
      fc.property(fc.array(shot, { minLength: 60, maxLength: 120 }), (shots) => {
        const shown = limited(shots.flatMap(([lights, frames]) => Array(frames).fill(lights)));
        for (const zone of [0, 1, 2]) {
          expect(
            mostFlashes(
              shown.map((lights) => lights[zone]),
              60,
            ),
          ).toBeLessThanOrEqual(3);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('the governor', () => {
  function rig() {
    const governor = new Governor();
    let now = 0;
    /** Gives the share of the time that went on drawing. */
    function run(seconds, costOf) {
      let work = 0;
      for (const end = now + seconds; now < end; now += 1 / 600) {
        if (governor.isResting(now)) continue;
        const cost = costOf(governor.quality);
        governor.record(now, now + cost);
        work += cost;
        now += Math.max(cost, 1 / 60);
      }
      return work / seconds;
    }
    return { governor, run };
  }

  it('leaves a slow GPU for the plain canvas, and seldom tries it again', () => {
    const { governor, run } = rig();
    const cost = ({ usesGpu }) => (usesGpu ? 0.1 : 0.002);
    run(6, cost);
    expect(governor.quality).toMatchObject({ usesGpu: false, lines: 1080 });
    expect(run(600, cost)).toBeLessThan(0.13);
  });

  it('draws for at most half of the time when even the cheapest frames are slow', () => {
    const { governor, run } = rig();
    expect(run(60, () => 0.1)).toBeLessThan(0.51);
    expect(governor.quality).toBe(QUALITIES.at(-1));
  });

  it('overlooks one stall, and recovers from a slow spell', () => {
    const { governor, run } = rig();
    run(0.1, () => 3);
    run(2, () => 0.004);
    expect(governor.quality).toBe(QUALITIES[0]);
    run(5, () => 0.03);
    expect(governor.quality.usesGpu).toBe(false);
    run(60, () => 0.004);
    expect(governor.quality).toBe(QUALITIES[0]);
  });
});
