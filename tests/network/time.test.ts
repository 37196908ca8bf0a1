import { describe, expect, test } from 'vitest';
import { ClockSync } from '../../src/bus/mqtt/clock-sync.ts';
import { ClockLink } from '../../src/midi/clock/clock-link.ts';
import { percentile } from '../bench/measure.ts';
import { grid } from './support/grid.ts';
import { World } from './support/simulation.ts';

const FAR = { delay: 0.02, jitter: 0.01 };
const TRIO = (steps) => ['cbm1', 'cbm2', 'cbm3'].map((name) => `s("hat*${steps}").to(${name})`).join('\n');

/** The 95th percentile, in milliseconds, of how far apart two computers play the same steps. */
function skew(one, other) {
  const count = Math.min(one.notes.length, other.notes.length);
  expect(count).toBeGreaterThan(100);
  return (
    1000 *
    percentile(
      one.notes.slice(0, count).map(({ time }, step) => Math.abs(time - other.notes[step].time)),
      0.95,
    )
  );
}

function trio(seed, first, second) {
  const world = new World(seed);
  const hosts = [world.addHost(['cbm1'], first), world.addHost(['cbm2'], second)];
  world.run(1.5);
  return { world, stage: world.stage, hosts };
}

describe.each([1, 2])('with seed %i', (seed) => {
  test.each([
    ['1 ms on loopback', 1, {}, { latency: 0.2 }],
    ['3 ms over 20 ms and jitter, with clocks 100 ppm apart', 3, { ...FAR, ppm: 50 }, { ...FAR, ppm: -50 }],
  ])('hosts agree within %s', (_, limit, first, second) => {
    const { world, stage, hosts } = trio(seed, first, second);
    stage.play(TRIO(8));
    world.runToCycle(18);
    expect(skew(...hosts)).toBeLessThan(limit);
    for (const host of hosts) {
      expect(skew(host, stage)).toBeLessThan(limit);
      expect(host.rack.late).toBe(0);
      // A correction stretches nothing.
      expect(new Set(host.notes.map(({ seconds }) => seconds))).toEqual(new Set([0.25]));
    }
  });
});

test('a trim moves a host by just that much', () => {
  const { world, stage, hosts } = trio(1, {}, {});
  hosts[0].end.trim = 0.012;
  hosts[1].end.trim = -0.2;
  world.run(0.5);
  stage.play(TRIO(4));
  world.runToCycle(2);
  expect(hosts[0].notes[5].time - stage.notes[5].time).toBeCloseTo(0.012, 3);
  expect(hosts[1].notes[5].time - stage.notes[5].time).toBeCloseTo(-0.2, 3);
  expect(hosts[1].rack.late).toBe(0);
});

test.each([
  [0.6, 2],
  [0.2, 3],
])('a hot-swap made %f s before a bar lands on bar %i everywhere', (before, bar) => {
  const { world, stage, hosts } = trio(1, {}, { delay: 0.25 });
  stage.play(TRIO(4));
  world.runToCycle(2 - before / 2);
  stage.play(TRIO(8));
  world.runToCycle(5);
  expect(stage.evaluated.lands).toBe(bar);
  for (const [index, computer] of [...hosts, stage].entries()) {
    expect(world.cyclesOn(computer, `cbm${index + 1}`, 1)).toEqual([...grid(4, 1, bar), ...grid(8, bar, 5)]);
    expect(computer.rack.late).toBe(0);
  }
});

test('a slow host with no machine delays no hot-swap', () => {
  const world = new World();
  world.addHost([], { delay: 0.25, watches: true });
  world.stage.play(TRIO(4));
  world.runToCycle(1.9);
  world.stage.play(TRIO(8));
  world.runToCycle(2);
  expect(world.stage.evaluated.lands).toBe(2);
});

test('hosts follow a MIDI clock that speeds up, and are sent fewer timelines than it has pulses', () => {
  const { world, stage, hosts } = trio(1, { ...FAR, ppm: 50 }, { ...FAR, ppm: -50 });
  const { conductor, rack } = stage;
  const link = new ClockLink(conductor.transport);
  const hear = (byte, seconds) =>
    link.hear(
      { seconds, bytes: [byte] },
      { earliest: conductor.earliest(rack.horizonSeconds, 'tempo'), origin: -stage.latency },
    );
  stage.play(TRIO(8));
  world.run(0.2);
  const pulses = 96 * 14;
  for (let pulse = -48, due = world.time; pulse < pulses; pulse++) {
    if (pulse === 0) hear(0xfa, world.time);
    due += 2.5 / (120 + (40 * Math.max(0, pulse)) / pulses);
    world.runUntil(() => world.time >= due);
    hear(0xf8, due + 0.002 * (world.random() - 0.5));
  }
  for (const host of hosts) {
    expect(Math.abs(host.notes.length - stage.notes.length)).toBeLessThanOrEqual(1);
    expect(skew(host, stage)).toBeLessThan(3);
  }
  expect(skew(...hosts)).toBeLessThan(3);
  const timelines = world.log.filter(
    ({ topic, text }) => topic.endsWith(hosts[0].id) && text.includes('"timeline"'),
  );
  expect(timelines.length).toBeLessThan(pulses / 2);
});

test('the estimate finds the drift, and starts again when a clock jumps', () => {
  const world = new World();
  const clock = new ClockSync();
  const ping = (at, offset) => {
    const [there, back] = [0, 1].map(() => 0.02 + 0.01 * world.random());
    clock.add(at, offset + (at + there) * 1.0001, at + there + back);
  };
  for (let at = 0; at < 30; at += 0.1) ping(at, 500);
  expect(Math.abs(clock.drift - 100e-6)).toBeLessThan(20e-6);
  expect(clock.remoteAt(30)).toBeCloseTo(530.003, 3);
  ping(30, 90);
  expect(clock.isSettled).toBe(false);
  for (let at = 30.1; at < 34; at += 0.1) ping(at, 90);
  expect(clock.remoteAt(34)).toBeCloseTo(124.0034, 3);
});
