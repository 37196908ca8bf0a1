import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { grid, merged } from './support/grid.ts';
import { NodeStage } from './support/node-stage.ts';
import { until } from './support/processes.ts';
import { LIVE, useVenue } from './support/use-venue.ts';

const SET = 'far: s("hat*4").to(cbm3)\nnear: s("hat*4").to(cbm2)';

/** A stage that plays, and a host with cbm3 at the end of a cable. `first` is a bar that the host plays. */
async function show(kind) {
  const venue = useVenue();
  const mosquitto = kind === 'Mosquitto' ? await venue.mosquitto() : undefined;
  const server = await venue.play(...(mosquitto ? ['--broker', mosquitto.url] : []));
  const stage = await NodeStage.open(venue, server);
  const cable = await venue.cable(mosquitto ? { port: mosquitto.port, link: '' } : server, {
    delay: 20,
    jitter: 10,
  });
  const link = mosquitto ? server.link.replace(`%3A${mosquitto.port}`, `%3A${cable.port}`) : cable.link;
  const host = venue.host(link, 'cbm3');
  await stage.untilRemote('cbm3');
  stage.play(SET);
  await stage.untilCycle(0);
  const first = await stage.untilRemote('cbm3');

  async function restartBroker() {
    await (mosquitto ?? server).stop('SIGKILL');
    await (mosquitto ? venue.mosquitto({ port: mosquitto.port }) : venue.play('--port', String(server.port)));
  }
  return { venue, server, stage, cable, link, host, first, restartBroker };
}

/** Lets the show run to a bar line and ends the host. Gives the ticks of cbm3 from `from` on, in each place. */
async function ticksUpTo({ stage, host }, from, to) {
  await stage.untilCycle(to + 0.1);
  expect(await host.stop()).toBe(0);
  expect(stage.ticksIn(stage.recording('cbm2'), 0, to)).toEqual(grid(4, 0, to));
  return {
    onStage: stage.ticksIn(stage.recording('cbm3'), from, to),
    onHost: stage.ticksIn(host.recording(), from, to),
  };
}

describe.each(['Aedes', 'Mosquitto'])('on %s', (kind) => {
  test('a link that is cut, and one that stalls, for a second loses no note', LIVE, async () => {
    const rig = await show(kind);
    const { stage, cable, first } = rig;
    for (const [bar, fault] of ['cut', 'stall'].entries()) {
      await stage.untilCycle(first + bar + 0.2);
      cable[fault]();
      await sleep(1000);
      cable.mend();
    }
    expect(await ticksUpTo(rig, first, first + 4)).toEqual({
      onStage: [],
      onHost: grid(4, first, first + 4),
    });
    expect(rig.host.stderr).toMatch(/the link is down/);
  });

  test(
    "a killed host's machine is on the stage within two bars, and goes back on a bar line",
    LIVE,
    async () => {
      const { venue, stage, host, link, first } = await show(kind);
      await stage.untilCycle(first + 0.3);
      await host.stop('SIGKILL');
      const killed = stage.cycle;
      await until(() => !stage.hostOf('cbm3'));
      const returned = venue.host(link, 'cbm3');
      const end = await stage.untilRemote('cbm3');
      const { onStage, onHost } = await ticksUpTo({ stage, host: returned }, first, end);
      expect(onStage[0]).toBeLessThanOrEqual(killed + 2);
      expect(onHost[0] % 1).toBe(0);
      expect([...onStage, ...onHost]).toEqual(grid(4, onStage[0], end));
    },
  );

  test(
    'hosts rejoin by themselves when the broker restarts, and when the stage is reloaded',
    LIVE,
    async () => {
      const rig = await show(kind);
      const { venue, server, host, first } = rig;
      await rig.restartBroker();
      await host.says(/Connected[\s\S]*Connected/);
      await until(() => rig.stage.overview.hosts[0]?.state === 'ready');
      // By then, any lease from before the restart has run out.
      const calm = Math.max(first, Math.floor(rig.stage.cycle) + 2);
      await rig.stage.untilCycle(calm);
      const before = await rig.stage.untilRemote('cbm3');
      await rig.stage.untilCycle(before + 0.1);
      await rig.stage.close();

      const stage = await NodeStage.open(venue, server);
      await stage.untilRemote('cbm3');
      stage.play(SET.replace('4', '8'));
      await stage.untilCycle(0);
      const again = await stage.untilRemote('cbm3');
      expect(await ticksUpTo({ stage, host }, again, again + 1)).toEqual({
        onStage: [],
        onHost: grid(8, again, again + 1),
      });
      const earlier = [host.recording(), rig.stage.recording('cbm3')].map((sound) =>
        rig.stage.ticksIn(sound, 0, before),
      );
      expect(merged(...earlier)).toEqual([...new Set(merged(...earlier))]);
      expect(earlier[0].at(-1)).toBe(before - 0.25);
      expect(rig.stage.ticksIn(rig.stage.recording('cbm2'), 0, before)).toEqual(grid(4, 0, before));
    },
  );
});

test('a host that is cut off for long stops where the stage takes over', LIVE, async () => {
  const rig = await show('Aedes');
  const { stage, cable, first } = rig;
  await stage.untilCycle(first + 0.5);
  cable.stall();
  await until(() => !stage.hostOf('cbm3'));
  cable.mend();
  const end = await stage.untilRemote('cbm3');
  const { onStage, onHost } = await ticksUpTo(rig, first, end);
  expect(merged(onStage, onHost)).toEqual(grid(4, first, end));
  expect(onStage).toEqual(grid(4, first + 2, end - 1));
});
