import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cpsToBpm } from '../../src/bus/timeline.ts';
import { followLog } from '../../src/midi/clock/follow-log.ts';
import { ClockFollower } from '../../src/midi/clock/follower.ts';
import { CLOCK, CONTINUE, SONG_POSITION, START, STOP } from '../../src/midi/message.ts';
import { followerErrors, rms, runTrial, simulateClock, TRIALS, worst } from './simulated-clock.ts';

const at = (seconds, ...bytes) => ({ seconds, bytes });
const pulsesFrom = (seconds, count, bpm = 120) =>
  Array.from({ length: count }, (_, pulse) => at(seconds + (pulse * 2.5) / bpm, CLOCK));
const spans = (messages) => followLog(messages).map(({ from, to }) => [from, Number(to.toFixed(3))]);

/** A clock whose pulses were meddled with on the way. */
function disturbed(clock, meddle) {
  const simulated = simulateClock(clock);
  const pulses = simulated.pulses.flatMap((pulse, index) => meddle(pulse, index, simulated.grid) ?? []);
  return { ...simulated, messages: [simulated.messages[0], ...pulses] };
}

describe('the error against the true grid', () => {
  it.each(TRIALS)('$name', (trial) => {
    expect(runTrial(trial, followerErrors, 4)).toBeLessThanOrEqual(trial.limit);
  });

  it('does not drift in an hour', () => {
    const errors = followerErrors(simulateClock({ bpm: 61.3, bars: 920, jitter: 2 }));
    expect(rms(errors.slice(-960))).toBeLessThan(0.4);
  });
});

describe.each([40, 120, 300])('faults of a clock at %i BPM', (bpm) => {
  const clock = (seed) => ({ bpm, bars: 8, jitter: 2, seed });
  const seeds = [1, 2, 3, 4];

  it.each([1, 2, 5, 150])('%i lost pulses leave no offset and cause no jump', (lost) => {
    for (const seed of seeds) {
      const faulty = disturbed(clock(seed), (pulse, index) =>
        index < 288 || index >= 288 + lost ? pulse : undefined,
      );
      expect(worst(followerErrors(faulty).slice(192))).toBeLessThan(3);
    }
  });

  it('a pulse too many leaves no offset', () => {
    const faulty = disturbed(clock(1), (pulse, index) => (index === 300 ? [pulse, pulse] : pulse));
    expect(worst(followerErrors(faulty).slice(192))).toBeLessThan(3);
  });

  it.each([3, 12, 140])('a burst of %i late pulses is no change of tempo', (late) => {
    for (const seed of seeds) {
      const faulty = disturbed(clock(seed), (pulse, index, grid) =>
        index >= 288 && index < 288 + late
          ? at(grid[288 + late] - 0.003 + (index - 288 - late) * 1e-5, CLOCK)
          : pulse,
      );
      expect(worst(followerErrors(faulty).slice(192))).toBeLessThan(1.5);
    }
  });
});

describe('the tempo', () => {
  it.each([40, 120, 300])('is steady within 0.2 BPM at %i', (bpm) => {
    const follower = new ClockFollower();
    const shown = simulateClock({ bpm, bars: 100, jitter: 2 }).messages.map((message) => {
      follower.hear(message);
      return cpsToBpm(follower.steadyCps ?? 0) - bpm;
    });
    expect(worst(shown.slice(384))).toBeLessThan(0.2);
  });

  it.each([
    [60, 120],
    [120, 60],
    [300, 40],
    [40, 300],
  ])('may leap from %i to %i without a pulse being miscounted', (from, to) => {
    const clock = simulateClock({ bpm: (bar) => (bar < 2 ? from : to), bars: 8, jitter: 1 });
    expect(worst(followerErrors(clock).slice(6 * 96))).toBeLessThan(2);
  });

  it('is set by pulses while stopped, which do not move the position', () => {
    const [run] = followLog([...pulsesFrom(0, 100, 90), at(2.76, START), ...pulsesFrom(3, 2, 90)]);
    expect(run.from).toBe(0);
    expect(run.timeline.anchors[0].seconds).toBe(3);
    expect(cpsToBpm(run.timeline.anchors[0].cps)).toBeCloseTo(90, 3);
  });
});

describe('the transport', () => {
  const firstBar = [at(0, START), ...pulsesFrom(1, 96), at(2.99, STOP)];

  it('continues where it stopped', () => {
    const messages = [...firstBar, ...pulsesFrom(3, 50), at(4.5, CONTINUE), ...pulsesFrom(5, 97)];
    expect(spans(messages)).toEqual([
      [0, 0.995],
      [1, 2],
    ]);
  });

  it('resumes at a song position, as when a DAW loops', () => {
    const messages = [...firstBar, at(2.99, SONG_POSITION, 4, 1), at(2.99, CONTINUE), ...pulsesFrom(3, 49)];
    expect(spans(messages)[1]).toEqual([8.25, 8.75]);
  });

  it('jumps at a song position or a Start while it runs', () => {
    const messages = [
      at(0, START),
      ...pulsesFrom(1, 48),
      at(1.99, SONG_POSITION, 32, 0),
      ...pulsesFrom(2, 48),
    ];
    expect(spans([...messages, at(2.99, START), ...pulsesFrom(3, 2)]).map(([from]) => from)).toEqual([
      0, 2, 0,
    ]);
  });

  it('runs on when the pulses end, says so, and locks again', () => {
    const follower = new ClockFollower();
    for (const message of [at(0, START), ...pulsesFrom(1, 96)]) follower.hear(message);
    expect([follower.lockAt(3), follower.lockAt(5)]).toEqual(['locked', 'coasting']);
    expect(follower.cycleAt(5)).toBeCloseTo(2, 6);
    for (const message of pulsesFrom(5.005, 24)) follower.hear(message);
    expect(follower.lockAt(5.5)).toBe('locked');
    expect(follower.cycleAt(7.005)).toBeCloseTo(3, 6);
  });

  it('never lets time run backwards or jump, whatever comes', () => {
    const bytes = fc.oneof(
      { weight: 30, arbitrary: fc.constant([CLOCK]) },
      {
        weight: 1,
        arbitrary: fc.constantFrom([START], [STOP], [CONTINUE], [SONG_POSITION, 9, 1], [0x90, 1, 1]),
      },
    );
    const gap = fc.oneof(fc.constantFrom(0, 0.02, 0.02, 0.02), fc.double({ min: 0, max: 0.4, noNaN: true }));
    const property = fc.property(fc.array(fc.tuple(gap, bytes), { size: 'large' }), (steps) => {
      let seconds = 0;
      const messages = steps.map(([wait, message]) => {
        seconds += wait;
        return at(seconds, ...message);
      });
      const isSound = ({ anchors }) =>
        anchors.every((anchor, index) => {
          const before = anchors[index - 1] ?? anchor;
          const reached = before.cycle + (anchor.seconds - before.seconds) * before.cps;
          return (
            anchor.cps > 0 && anchor.seconds >= before.seconds && Math.abs(reached - anchor.cycle) < 1e-9
          );
        });
      return followLog([at(0, START), ...messages]).every(({ timeline }) => isSound(timeline));
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});
