import { secondsAt } from '../../src/bus/timeline.ts';
import { followLog } from '../../src/midi/clock/follow-log.ts';
import { CLOCK, PULSES_PER_CYCLE, START } from '../../src/midi/message.ts';

export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A clock that starts one second in. `bpm` may depend on the bar, and `jitter` is in milliseconds either way. */
export function simulateClock({ bpm, bars, jitter = 0, seed = 1 }) {
  const random = seededRandom(seed);
  const grid = [1];
  for (let pulse = 1; pulse < bars * PULSES_PER_CYCLE; pulse++) {
    grid.push(grid[pulse - 1] + 2.5 / (typeof bpm === 'number' ? bpm : bpm((pulse - 1) / PULSES_PER_CYCLE)));
  }
  const pulses = grid.map((seconds) => ({
    seconds: seconds + (jitter / 1000) * (2 * random() - 1),
    bytes: [CLOCK],
  }));
  return { grid, pulses, messages: [{ seconds: 0.99, bytes: [START] }, ...pulses] };
}

/** Milliseconds by which each pulse's place in the song is played after its true time. */
export function followerErrors({ grid, messages }, leadSeconds = 0) {
  const [{ timeline }] = followLog(messages, leadSeconds);
  return grid.map((seconds, pulse) => 1000 * (secondsAt(timeline, pulse / PULSES_PER_CYCLE) - seconds));
}

/** The same for the usual way: each pulse is expected one mean gap, of the last 24, after the one before. */
export function plainAverageErrors({ grid, pulses }) {
  return grid.map((seconds, pulse) => {
    if (pulse < 2) return 0;
    const [first, last] = [Math.max(0, pulse - 25), pulse - 1];
    const gap = (pulses[last].seconds - pulses[first].seconds) / (last - first);
    return 1000 * (pulses[last].seconds + gap - seconds);
  });
}

export const rms = (errors) => Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);
export const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);

const TEMPOS = [40, 75, 120, 174, 240, 300];
const STEPS = TEMPOS.flatMap((from) => [0.8, 1.2].map((factor) => [from, from * factor])).filter(
  ([, to]) => to >= 40 && to <= 300,
);

/** What the follower is held to. `from` is the bar at which errors start to count. */
export const TRIALS = [
  {
    name: 'Steady, with 2 ms of jitter: RMS after two bars',
    clocks: TEMPOS.map((bpm) => ({ bpm, bars: 8, jitter: 2 })),
    from: 2,
    measure: rms,
    limit: 0.4,
  },
  {
    name: 'A step of 20%, with 1 ms of jitter: worst from two beats later',
    clocks: STEPS.map(([from, to]) => ({ bpm: (bar) => (bar < 4 ? from : to), bars: 7, jitter: 1 })),
    from: 4.5,
    measure: worst,
    limit: 2,
  },
  {
    name: 'A ramp from 100 to 160 BPM over 16 bars, with 1 ms of jitter: worst after the first bar',
    clocks: [{ bpm: (bar) => 100 + (60 * Math.min(bar, 16)) / 16, bars: 18, jitter: 1 }],
    from: 1,
    measure: worst,
    limit: 4,
  },
];

/** The worst result of a trial over its clocks and some seeds. */
export function runTrial({ clocks, from, measure }, errorsOf, seeds) {
  const results = clocks.flatMap((clock) =>
    Array.from({ length: seeds }, (_, seed) =>
      measure(errorsOf(simulateClock({ ...clock, seed })).slice(from * PULSES_PER_CYCLE)),
    ),
  );
  return Math.max(...results);
}
