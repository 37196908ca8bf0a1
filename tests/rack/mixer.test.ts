import { describe, expect, it } from 'vitest';
import { CEILING } from '../../src/rack/limiter.ts';
import { takeReport } from '../../src/rack/report.ts';
import { probeRack, trigger } from './probe-rack.ts';

function mixed(desk, triggers = [trigger(0, 'tone', 'a', 1)], seconds = 1) {
  const probe = probeRack(triggers);
  probe.rack.receive({ type: 'desk', changes: [{ at: -1, desk }] });
  probe.runTo(seconds);
  return probe;
}

describe('the desk', () => {
  it('sets level and pan, and meters after the fader', () => {
    const { peak, right, rack } = mixed([{ machine: 'a', level: 0.5, pan: 0.25 }]);
    expect(peak(0.5, 1)).toBeCloseTo(0.25, 2);
    expect(peak(0.5, 1, right)).toBeCloseTo(0.125, 2);
    expect(takeReport(rack, 0).machines[0].peak).toBeCloseTo(0.25, 2);
  });

  it('mutes, and solos', () => {
    const both = [trigger(0, 'tone', 'a', 1, { gain: 0.1 }), trigger(0, 'tone', 'b', 1, { gain: 0.4 })];
    expect(mixed([{ machine: 'a', mute: true }], both).peak(0.5, 1)).toBeCloseTo(0.4, 2);
    expect(mixed([{ machine: 'a', solo: true }], both).peak(0.5, 1)).toBeCloseTo(0.1, 2);
  });

  it('removes DC', () => {
    expect(mixed([], [trigger(0, 'offset', 'a', 2)]).peak(0.5, 1)).toBeLessThan(1e-4);
  });

  it('limits a sudden overload without overshoot, and recovers', () => {
    const notes = [
      trigger(0, 'tone', 'a', 3, { gain: 0.2 }),
      trigger(0.5003, 'tone', 'b', 0.25, { gain: 20 }),
    ];
    const { peak } = mixed([], notes, 3);
    expect(peak(0, 3)).toBeLessThanOrEqual(CEILING + 1e-6);
    expect(peak(0.6, 0.7)).toBeGreaterThan(0.9);
    expect(peak(2.5, 3)).toBeCloseTo(0.2, 2);
  });

  it('echoes a dotted eighth later, left and then right', () => {
    const { peak, right } = mixed([{ machine: 'a', delay: 1 }], [trigger(0)]);
    expect(peak(0.01, 0.187)).toBeLessThan(0.001);
    expect(peak(0.1875, 0.188)).toBeGreaterThan(0.1);
    expect(peak(0.01, 0.374, right)).toBeLessThan(0.001);
    expect(peak(0.375, 0.376, right)).toBeGreaterThan(0.05);
  });

  it('leaves a reverb tail that falls by about 60 dB in a bar', () => {
    const { peak, left } = mixed([{ machine: 'a', reverb: 1 }], [trigger(0, 'tone', 'a', 0.05)], 2);
    const energy = (from) =>
      left.subarray(from * 48_000, (from + 0.5) * 48_000).reduce((sum, x) => sum + x * x, 0);
    const fall = 10 * Math.log10(energy(0.25) / energy(1.25));
    expect(peak(0.2, 0.4)).toBeGreaterThan(0.01);
    expect(Math.abs(fall - 60)).toBeLessThan(8);
  });
});
