import { setTimeout as sleep } from 'node:timers/promises';
import { NodeStage } from '../../network/support/node-stage.ts';
import { until, Venue } from '../../network/support/processes.ts';
import { onsets } from '../../support/measure.ts';
import { type Benchmark, figure, percentile, report } from '../measure.ts';

const HOSTS = 8;
const MACHINES_EACH = 4;
const BARS = 8;
const STEPS = 8;

const machinesOf = (host) =>
  Array.from({ length: MACHINES_EACH }, (_, index) => `pet${host * MACHINES_EACH + index}`);

/** Every host has a tick on every step, from each of its machines in turn. */
const SET = Array.from({ length: HOSTS }, (_, host) => [
  ...machinesOf(host).map((name) => `const ${name} = machine('6502')`),
  `s("hat*${STEPS}").to("[${machinesOf(host).join(' ')}]*${STEPS / MACHINES_EACH}")`,
])
  .flat()
  .join('\n');

/** For each step, the time between the first host to sound and the last, from their recordings. */
function skews(stage, recordings, from) {
  const times = recordings.map((sound) => onsets(sound, 0.01, 0.01).map((time) => sound.start + time));
  return Array.from({ length: BARS * STEPS }, (_, step) => {
    const due = stage.timeOf(from + step / STEPS);
    const heard = times.map((each) => each.find((time) => Math.abs(time - due) < 0.1) ?? Number.NaN);
    return 1000 * (Math.max(...heard) - Math.min(...heard));
  });
}

async function play(venue, work, cableOptions, targetMilliseconds) {
  const server = await venue.play();
  const stage = await NodeStage.open(venue, server, []);
  const cable = cableOptions && (await venue.cable(server, cableOptions));
  const hosts = Array.from({ length: HOSTS }, (_, host) =>
    venue.host((cable ?? server).link, machinesOf(host).join()),
  );
  await until(() => stage.overview.hosts.filter(({ state }) => state === 'ready').length === HOSTS);
  await sleep(1000);
  stage.play(SET);
  await stage.untilCycle(1);
  const { bytes } = stage.session.post;
  const [before, began] = [{ ...bytes }, performance.now()];
  await stage.untilCycle(1 + BARS + 0.1);
  const rate = (way) => figure((bytes[way] - before[way]) / (performance.now() - began) / HOSTS);
  const bandwidth = `${rate('sent')} kB/s to each host, and ${rate('received')} kB/s back with its screens`;
  const total = (name) => stage.overview.hosts.reduce((sum, { figures }) => sum + figures[name], 0);
  const [late, played] = [total('late'), total('played')];
  await Promise.all(hosts.map((host) => host.stop()));

  const all = skews(
    stage,
    hosts.map((host) => host.recording()),
    1,
  );
  const whole = all.filter(Number.isFinite);
  const skew = percentile(whole, 0.95) ?? Number.NaN;
  const result = [
    `skew ${figure(skew)} ms (p95 of first to last host), ${late} of ${played} triggers late`,
    `${all.length - whole.length} of ${all.length} steps missed by a host`,
    bandwidth,
  ];
  const isMet = skew <= targetMilliseconds && late === 0 && whole.length === all.length;
  report(
    `${HOSTS * MACHINES_EACH} machines on ${HOSTS} hosts, ${work}`,
    result.join('\n  '),
    `${targetMilliseconds} ms and none late`,
    isMet,
  );
}

/** Runs the built `busker play` and `busker host --silent --record`, so it needs `npm run build` first. */
export const benchmark: Benchmark = async () => {
  for (const [work, cable, target] of [
    ['on loopback', undefined, 1],
    ['with 20 ms and up to 10 ms of jitter each way', { delay: 20, jitter: 10 }, 3],
  ]) {
    const venue = new Venue();
    await play(venue, work, cable, target).finally(() => venue.close());
  }
};
