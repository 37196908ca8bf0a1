import { describe, expect, it } from 'vitest';
import { probeRack, trigger } from './probe-rack.ts';

describe('the rack', () => {
  it('plays each trigger on its sample, the first too', () => {
    const { runTo, clicks } = probeRack([0, 1 / 3, 0.5, 1.75].map((begin) => trigger(begin)));
    runTo(2);
    expect(clicks()).toEqual([0, 16_000, 24_000, 84_000]);
  });

  it('replaces what is queued from the start of a newer phrase', () => {
    const { rack, runTo, clicks } = probeRack([0, 0.5, 1, 1.5].map((begin) => trigger(begin)));
    runTo(0.25);
    rack.receive({ type: 'phrase', from: 1, to: 3, triggers: [trigger(1.25)] });
    runTo(2);
    expect(clicks()).toEqual([0, 24_000, 60_000]);
  });

  it('plays nothing twice when a phrase is sent again', () => {
    const triggers = [0, 0.5, 1].map((begin) => trigger(begin));
    const { rack, runTo, clicks } = probeRack(triggers);
    runTo(0.495);
    rack.receive({ type: 'phrase', from: 0, to: 3, triggers });
    runTo(2);
    expect(clicks()).toEqual([0, 24_000, 48_000]);
    expect(rack.played).toBe(3);
  });

  it('plays a slightly late trigger at once, and drops stale ones rather than burst', () => {
    const { rack, runTo, clicks } = probeRack([], 0);
    runTo(1.05);
    rack.receive({
      type: 'phrase',
      from: 0,
      to: 3,
      triggers: [0, 0.25, 0.5, 1, 1.5].map((begin) => trigger(begin)),
    });
    runTo(2);
    expect(clicks()).toEqual([50_560, 72_000]);
    expect(rack.late).toBe(4);
  });

  it('applies a new timeline to triggers that are already queued', () => {
    const { rack, runTo, clicks } = probeRack([0, 1, 2].map((begin) => trigger(begin)));
    runTo(0.25);
    const anchors = [
      { cycle: 0, seconds: 0, cps: 1 },
      { cycle: 0.5, seconds: 0.5, cps: 2 },
    ];
    rack.receive({ type: 'timeline', timeline: { origin: 0, anchors } });
    runTo(2);
    expect(clicks()).toEqual([0, 36_000, 60_000]);
  });

  it('silences a long note and its echoes on stop', () => {
    const { rack, runTo, peak } = probeRack([trigger(0, 'tone', 'a', 4)]);
    rack.receive({ type: 'desk', changes: [{ at: -1, desk: [{ machine: 'a', delay: 1, reverb: 1 }] }] });
    runTo(1);
    rack.receive({ type: 'stop' });
    runTo(2);
    expect(peak(0.9, 1)).toBeGreaterThan(0.2);
    expect(peak(1.01, 2)).toBe(0);
  });

  it.each([
    ['throw', 'b crashed: bad wiring'],
    ['nan', 'b crashed: it gave a sample that is not a number'],
  ])('contains a machine that fails with %s, says why, and resets it', (sound, fault) => {
    const triggers = [
      trigger(0),
      trigger(0.25, sound, 'b'),
      trigger(0.5),
      trigger(0.75, 'click', 'b'),
      trigger(1.5, 'click', 'b'),
    ];
    const { rack, runTo, clicks, left } = probeRack(triggers);
    runTo(1);
    expect(rack.mixer.find('b').slot.fault).toBe(fault);
    rack.receive({ type: 'reset', machine: 'b' });
    runTo(2);
    expect(rack.mixer.find('b').slot.fault).toBeUndefined();
    expect(clicks()).toEqual([0, 24_000, 72_000]);
    expect(left.every(Number.isFinite)).toBe(true);
  });

  it('lets go of a machine that left the set once it is quiet', () => {
    const { rack, runTo } = probeRack([trigger(0, 'tone', 'a', 1)]);
    const roster = { type: 'roster', machines: [], builds: [] };
    runTo(0.5);
    rack.receive(roster);
    expect(rack.mixer.channels).toHaveLength(1);
    runTo(4);
    rack.receive(roster);
    expect(rack.mixer.channels).toHaveLength(0);
  });

  it('clicks on each beat when the metronome is on', () => {
    const { rack, runTo, peak } = probeRack([]);
    rack.receive({ type: 'click', on: true });
    runTo(1);
    for (const beat of [0, 0.25, 0.5, 0.75]) {
      expect(peak(beat, beat + 0.001)).toBeGreaterThan(0.2);
      expect(peak(beat + 0.03, beat + 0.25)).toBe(0);
    }
  });
});
