import { expect, test } from 'vitest';
import { grid, merged } from './support/grid.ts';
import { World } from './support/simulation.ts';

const SET = (bpm = 120) => `bpm(${bpm})\nfar: s("hat*8").to(cbm1)\nnear: s("hat*8").to(cbm2)`;

function duo({ bpm, seed, ...options } = {}) {
  const world = new World(seed);
  const host = world.addHost(['cbm1'], { name: 'left', ...options });
  world.run(1.5);
  world.stage.play(SET(bpm));
  return { world, host, stage: world.stage };
}

const everywhere = (world, machine) =>
  merged(...world.computers.map((computer) => world.cyclesOn(computer, machine)));

test('a host plays its machines from the first note, and the stage the rest', () => {
  const { world, host, stage } = duo();
  world.runToCycle(4);
  expect(world.cyclesOn(host, 'cbm1')).toEqual(grid(8, 0, 4));
  expect(world.cyclesOn(stage, 'cbm2')).toEqual(grid(8, 0, 4));
  expect([host.machines, stage.machines]).toEqual([['cbm1'], ['cbm2']]);
  expect(stage.report.machines.map(({ name, snapshot }) => [name, snapshot.on])).toEqual([
    ['cbm2', stage.id],
    ['cbm1', host.id],
  ]);
});

const PHASES = [90, 120, 174, 240].flatMap((bpm) => [2.01, 2.97].map((cycle) => [bpm, cycle]));

test.each(PHASES)('at %i BPM, a link that drops for a second at cycle %f loses no note', (bpm, cycle) => {
  const { world, host } = duo({ bpm, delay: 0.02, jitter: 0.01 });
  world.runToCycle(cycle);
  host.cut();
  world.run(1);
  host.mend();
  world.runToCycle(7);
  expect(world.cyclesOn(host, 'cbm1')).toEqual(grid(8, 0, 7));
  expect(everywhere(world, 'cbm1')).toEqual(grid(8, 0, 7));
  expect(host.rack.late).toBe(0);
});

test.each(PHASES)('at %i BPM, a host killed at cycle %f is replaced within two bars', (bpm, cycle) => {
  const { world, host, stage } = duo({ bpm });
  world.runToCycle(cycle);
  host.kill();
  world.runToCycle(7);
  const taken = world.cyclesOn(stage, 'cbm1');
  expect(taken[0]).toBeLessThanOrEqual(cycle + 2);
  expect(taken).toEqual(grid(8, taken[0], 7));
});

test('a host cut off for long stops where the stage starts, and comes back on a bar line', () => {
  const { world, host, stage } = duo();
  world.runToCycle(1.5);
  host.cut(true);
  world.runToCycle(5.3);
  expect([host.machines, stage.machines.sort()]).toEqual([[], ['cbm1', 'cbm2']]);
  host.mend();
  world.runToCycle(8);
  expect(world.cyclesOn(host, 'cbm1')).toEqual([...grid(8, 0, 3), ...grid(8, 6, 8)]);
  expect(world.cyclesOn(stage, 'cbm1')).toEqual(grid(8, 3, 6));
  expect([host.machines, stage.machines]).toEqual([['cbm1'], ['cbm2']]);
});

test('pings that have waited out a stall cost no lease and delay no hot-swap', () => {
  const { world, host, stage } = duo();
  world.runToCycle(1.6);
  stage.dueAt.down = world.time + 2;
  world.runToCycle(2.8);
  stage.play(SET());
  world.runToCycle(6);
  expect(stage.evaluated.lands).toBe(3);
  expect(world.cyclesOn(host, 'cbm1')).toEqual(grid(8, 0, 6));
});

test('a host that leaves hands over at once', () => {
  const { world, host } = duo();
  world.runToCycle(1.51);
  host.end.leave();
  world.runToCycle(4);
  expect(everywhere(world, 'cbm1')).toEqual(grid(8, 0, 4));
});

test.each([120, 240])('at %i BPM the performer moves a machine from place to place on bar lines', (bpm) => {
  const { world, host, stage } = duo({ bpm });
  const other = world.addHost([]);
  for (const [index, place] of [other, stage, host].entries()) {
    world.runToCycle(1.4 + 4 * index);
    stage.end.move('cbm1', place === stage ? undefined : place.id);
    world.runToCycle(5 + 4 * index);
    const [first] = world.cyclesOn(place, 'cbm1', 1.4 + 4 * index);
    expect([2, 3, 4]).toContain(first - 4 * index);
  }
  expect(everywhere(world, 'cbm1')).toEqual(grid(8, 0, 13));
});

test('of two hosts that claim a machine the first plays, both ends are told, and the second stands in', () => {
  const { world, host, stage } = duo();
  const second = world.addHost(['cbm1', 'cbm9'], { name: 'right' });
  world.runToCycle(2.5);
  const problems = [
    'cbm1 is already claimed by left. right gets it only if left leaves.',
    'The set has no machine called cbm9.',
  ];
  expect(second.end.standing.problems).toEqual(problems);
  expect(stage.end.overview.hosts.map((each) => each.problems)).toEqual([[], problems]);
  host.kill();
  world.runToCycle(6);
  expect(world.cyclesOn(second, 'cbm1')).toEqual(grid(8, 4, 6));
});

test('the desk, a stop and a key reach a host, also those that it missed', () => {
  const { world, host, stage } = duo();
  world.runToCycle(1);
  host.cut(true);
  stage.conductor.perform({ do: 'desk', machine: 'cbm1', level: 0.25, mute: true });
  world.run(0.5);
  host.isLinked = true;
  world.run(0.5);
  expect(host.rack.mixer.find('cbm1').strip).toMatchObject({ level: 0.25, mute: true });
  stage.conductor.perform({ do: 'stop' });
  world.run(0.1);
  const played = host.notes.length;
  const note = { sound: 'lead', variant: 0, pitch: 60, controls: {} };
  stage.conductor.perform({ do: 'note', key: 1, machine: 'cbm1', note });
  world.run(2);
  expect(host.notes.slice(played).map((each) => each.note)).toEqual([note]);
  expect(stage.machines).toEqual(['cbm2']);
});

test('a second stage takes no host from one that plays, and a reloaded stage gets them all', () => {
  const { world, host, stage } = duo();
  world.runToCycle(1);
  const second = world.addStage();
  world.run(1);
  second.play('s("kick*4").to(cbm1)');
  world.runToCycle(4);
  expect(world.cyclesOn(host, 'cbm1')).toEqual(grid(8, 0, 4));
  expect(second.end.overview.hosts[0].problems[0]).toMatch(/left follows another stage/);
  stage.kill();
  world.stage = second;
  world.runToCycle(6);
  expect(world.cyclesOn(second, 'cbm1', 4)).toEqual([]);
  expect(world.cyclesOn(host, 'cbm1', 4)).toEqual(grid(4, 4, 6));
});

test('a projector gets the screens of the stage and of the other hosts', () => {
  const { world, host, stage } = duo();
  const projector = world.addHost([], { watches: true });
  world.runToCycle(1);
  expect(projector.end.screens.map(({ name, snapshot }) => [name, snapshot.on])).toEqual([
    ['cbm2', stage.id],
    ['cbm1', host.id],
  ]);
});

test('a very dense bar arrives whole', () => {
  const { world, host, stage } = duo();
  stage.play('s("[hat*64]*32").to(cbm1)');
  world.runToCycle(3.1);
  expect(
    host.notes.filter(({ time }) => time > stage.timeOf(0.999) && time < stage.timeOf(2.999)).length / 4096,
  ).toBeCloseTo(1, 3);
  expect(host.post.dropped).toBe(0);
});

test.each([1, 2, 3, 4, 5, 6])(
  'whatever happens to the links (seed %i), no note plays twice and local machines never notice',
  (seed) => {
    const { world, stage } = duo({ seed, bpm: 100 + 25 * seed, delay: 0.02, jitter: 0.03 });
    world.addHost(['cbm1', 'cbm3'], { delay: 0.05 });
    const pick = (list) => list[Math.floor(world.random() * list.length)];
    for (let event = 0; event < 30; event++) {
      const computer = pick(world.computers);
      pick([
        () => computer.cut(world.random() < 0.5),
        () => computer.mend(),
        () => computer.mend(),
        () => stage.end.move('cbm1', computer === stage ? undefined : computer.id),
        () => stage.play(SET(100 + 25 * seed)),
      ])();
      world.run(1.5 * world.random());
    }
    for (const computer of world.computers) computer.mend();
    const calm = Math.ceil(stage.cycle) + 3;
    world.runToCycle(calm + 2);
    const played = everywhere(world, 'cbm1');
    expect(played).toEqual([...new Set(played)]);
    expect(played.filter((cycle) => cycle >= calm)).toEqual(grid(8, calm, calm + 2));
    expect(world.cyclesOn(stage, 'cbm2')).toEqual(grid(8, 0, calm + 2));
    expect(stage.rack.late).toBe(0);
  },
);
