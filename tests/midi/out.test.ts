import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { followLog } from '../../src/midi/clock/follow-log.ts';
import { ClockSender } from '../../src/midi/clock/sender.ts';
import { Gear } from '../../src/midi/gear.ts';

const timeline = { origin: 10, anchors: [{ cycle: 0, seconds: 0, cps: 0.5 }] };
const step = (begin, length, pitch) => ({
  begin,
  length,
  midi: { port: 'a', channel: 2, pitch, velocity: 90 },
});

describe('notes for outside gear', () => {
  it('are given once, when nearly due, and end on time after a mute', () => {
    const gear = new Gear();
    gear.plan(0, [step(0, 0.75, 60), step(0.5, 0.25, 62)]);
    expect(gear.take(0.1, timeline)).toEqual([{ port: 'a', seconds: 10, bytes: [0x91, 60, 90] }]);
    gear.plan(0, [step(0, 0.75, 60)]);
    expect(gear.take(2, timeline)).toEqual([{ port: 'a', seconds: 11.499, bytes: [0x81, 60, 0] }]);
  });

  it('alternate on and off for each pitch and end off, however they overlap and are replanned', () => {
    const sixteenths = fc.integer({ min: 0, max: 24 }).map((count) => count / 16);
    const plans = fc.array(fc.array(fc.tuple(sixteenths, sixteenths, fc.constantFrom(60, 61))));
    const property = fc.property(plans, (plans) => {
      const gear = new Gear();
      const messages = plans.flatMap((notes, index) => {
        const now = index / 4;
        const steps = notes.map(([wait, length, pitch]) => step(now + wait, length, pitch));
        gear.plan(
          now,
          steps.sort((a, b) => a.begin - b.begin),
        );
        return gear.take(now + 0.4, timeline);
      });
      const inOrder = [...messages, ...gear.silence(10 + plans.length / 2)].sort(
        (a, b) => a.seconds - b.seconds,
      );
      for (const pitch of [60, 61]) {
        const kinds = inOrder.filter(({ bytes }) => bytes[1] === pitch).map(({ bytes }) => bytes[0] >> 4);
        expect(kinds.join('')).toMatch(/^(98)*$/);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });
});

describe('the clock out', () => {
  it('starts, gives 96 pulses a bar, and says where the song has jumped to', () => {
    const sender = new ClockSender(0);
    const sections = [
      { from: 0, offset: 0 },
      { from: 2, offset: -14 },
    ];
    const messages = [0.3, 2.1, 3].flatMap((until) => sender.take(until, timeline, sections));
    expect(messages.filter(({ bytes }) => bytes[0] === 0xf8)).toHaveLength(288);
    const runs = followLog([...messages, ...sender.stop(15.999)]);
    expect(runs.map(({ from, to }) => [from, Math.round(to)])).toEqual([
      [0, 2],
      [16, 17],
    ]);
    expect(runs[1].timeline.anchors[0].seconds).toBe(14);
  });
});
