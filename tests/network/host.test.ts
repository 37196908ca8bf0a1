import mqtt from 'mqtt';
import { expect, test } from 'vitest';
import { readJoinLink } from '../../src/bus/mqtt/join-link.ts';
import { centsOff, onsets, peak, slice } from '../support/measure.ts';
import { grid } from './support/grid.ts';
import { NodeStage, passAt } from './support/node-stage.ts';
import { until } from './support/processes.ts';
import { LIVE, PATIENT, useVenue } from './support/use-venue.ts';

test(
  'hosts play in tune, swap on one bar and obey the desk, and a second claim is explained',
  LIVE,
  async () => {
    const venue = useVenue();
    const server = await venue.play();
    const stage = await NodeStage.open(venue, server);
    const left = venue.host(server.link, 'cbm3', '--name', 'left');
    await stage.untilRemote('cbm3');
    const right = venue.host(server.link, 'cbm2,cbm3,cbm1', '--name', 'right');
    await right.says(/warning: cbm3 is already claimed by left\./);
    await stage.untilRemote('cbm2');
    const ticks = (steps) => `s("hat*${steps}").to(cbm3)\ns("hat*${steps}").to(cbm2)`;
    stage.play(ticks(4));
    await stage.untilCycle(1.2);
    const swapped = new Promise((resolve) => stage.conductor.events.on('evaluated', resolve));
    stage.play(ticks(8));
    const { lands } = await swapped;
    await stage.untilCycle(lands + 0.2);
    stage.play('s("hat*8").to(cbm3)\nnote("a3").s("lead").to(cbm1)');
    await stage.untilCycle(lands + 1);
    stage.conductor.perform({ do: 'desk', machine: 'cbm1', solo: true });
    await stage.untilCycle(lands + 2.1);
    expect(stage.report.machines.find(({ name }) => name === 'cbm3').snapshot.screen).toHaveLength(2000);

    for (const host of [left, right]) {
      expect(await host.stop('SIGINT')).toBe(0);
      expect(stage.ticksIn(host.recording(), 1, lands + 1)).toEqual([
        ...grid(4, 1, lands),
        ...grid(8, lands, lands + 1),
      ]);
      expect(host.recording().start % 1).toBe(0);
    }
    const late = (host) =>
      slice(
        host.recording(),
        ...[1.6, 1.9].map((bars) => stage.timeOf(lands + bars) - host.recording().start),
      );
    expect(peak(late(left))).toBe(0);
    expect(Math.abs(centsOff(late(right), 57))).toBeLessThan(5);
  },
);

test('a host plays by the clock of a node-web-audio-api device', PATIENT, async () => {
  const venue = useVenue();
  const server = await venue.play();
  const stage = await NodeStage.open(venue, server);
  const host = venue.host(server.link, 'cbm3', '--device', 'none');
  stage.play('s("hat*8").to(cbm3)');
  await until(() => stage.overview.hosts[0]?.figures?.played > 8);
  expect(await host.stop()).toBe(0);
  expect(onsets(host.recording(), 0.01, 0.01).length).toBeGreaterThanOrEqual(8);
});

test('--seconds gives a recording of just that length, and says if no stage answered', PATIENT, async () => {
  const venue = useVenue();
  const host = venue.host((await venue.play()).link, 'cbm1', '--seconds', '0.5');
  expect(await host.ended).toBe(1);
  expect(host.stderr).toMatch(/^busker: no stage answered at localhost:\d+\./m);
  expect(host.recording().samples).toHaveLength(24_000);
});

test('when versions differ, both ends say so', PATIENT, async () => {
  const venue = useVenue();
  const server = await venue.play();
  const future = JSON.stringify({ protocol: 2, release: '9.0.0', anything: 'else' });
  const id = 'ffffffffffff';
  async function announce({ broker, token, room }, topic) {
    const client = await mqtt.connectAsync(broker, { clientId: id, username: 'x', password: token });
    await client.publishAsync(`busker/${room}/${topic}`, future, { retain: true, qos: 1 });
    await client.endAsync();
  }
  await announce(await passAt(server.url), `stage/${id}/state`);
  const host = venue.host(server.link, 'cbm1');
  expect(await host.ended).toBe(1);
  expect(host.stderr).toMatch(
    /The stage runs Busker 9\.0\.0 \(protocol 2\), and this host Busker .* \(protocol 1\)/,
  );

  await announce(readJoinLink(server.link), `host/${id}/claim`);
  const stage = await NodeStage.open(venue, server);
  await until(() => stage.overview.hosts.length > 0);
  expect(stage.overview.hosts[0]).toMatchObject({
    state: 'refused',
    problems: [expect.stringMatching(/A host runs Busker 9\.0\.0/)],
  });
});

test.each([
  [['host'], /give the Join link/],
  [['host', '--join', 'http://localhost:1/'], /The Join link has no token/],
  [['host', '--join', 'x', '--machines', ','], /Give 1 to 64 names/],
  [['play', '--port', '0', '--no-open', '--broker', 'mqtt://localhost'], /Give a WebSocket URL/],
])('busker %j is refused in one line', async (words, cause) => {
  const run = useVenue().busker(...words);
  expect(await run.ended).toBe(1);
  expect(run.stderr).toMatch(cause);
  expect(run.stderr.trim().split('\n')).toHaveLength(1);
});
