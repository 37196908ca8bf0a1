import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { readJoinLink } from '../../src/bus/mqtt/join-link.ts';
import { ownCertificate } from '../../src/cli/server/certificate.ts';
import { folderOf } from '../support/folder.ts';
import { NodeStage, passAt } from './support/node-stage.ts';
import { until } from './support/processes.ts';
import { PATIENT, useVenue } from './support/use-venue.ts';

const [ME, OTHER] = ['aaaaaaaaaaaa', 'bbbbbbbbbbbb'];

async function connect(venue, { broker, token }, options = {}) {
  const login = token ? { username: 'secret', password: token } : {};
  const settings = { clientId: ME, reconnectPeriod: 0, rejectUnauthorized: false, ...login, ...options };
  const client = await mqtt.connectAsync(broker, settings, false);
  venue.atClose(() => client.endAsync(true));
  return client.on('error', () => {});
}

test('the broker needs the token, and the right Origin and Host', PATIENT, async () => {
  const venue = useVenue();
  const server = await venue.play();
  const ticket = readJoinLink(server.link);
  for (const token of [undefined, ticket.room, `${ticket.token}0`]) {
    await expect(connect(venue, { ...ticket, token })).rejects.toThrow(/Not authorized/);
  }
  for (const headers of [{ Origin: 'http://localhost:1' }, { Host: 'stage.invalid' }]) {
    const [error] = await once(new WebSocket(ticket.broker, 'mqtt', { headers }), 'error');
    expect(error.message).toMatch(/403/);
  }
  const host = venue.host(
    server.link.replace(/.$/, (last) => (last === '0' ? '1' : '0')),
    'cbm1',
  );
  expect(await host.ended).toBe(1);
  expect(host.stderr).toMatch(/does not accept the link's token/);
  expect(await passAt(server.link)).toBeUndefined();
});

test('a host may publish and hear only what is its own', PATIENT, async () => {
  const venue = useVenue();
  const server = await venue.play();
  const ticket = readJoinLink(server.link);
  const root = `busker/${ticket.room}`;
  for (const topic of [
    `stage/${ME}/feed/${OTHER}`,
    `stage/${ME}/beat`,
    `host/${OTHER}/claim`,
    `host/${ME}/feed`,
    'x',
  ]) {
    const client = await connect(venue, ticket);
    client.publish(`${root}/${topic}`, '{}');
    await new Promise((resolve) => client.once('close', resolve));
  }
  const client = await connect(venue, ticket);
  for (const filter of ['#', '$SYS/#', `${root}/host/+/+`, `${root}/stage/+/feed/${OTHER}`]) {
    await expect(client.subscribeAsync(filter)).rejects.toThrow(/Subscribe error/);
  }
  await client.subscribeAsync(`${root}/stage/+/feed/${ME}`);
  await expect(connect(venue, ticket, { username: 'another' })).rejects.toThrow(/Not authorized/);

  const stage = await NodeStage.open(venue, server);
  await until(() => stage.session.link.state.is === 'up');
  await client.publishAsync(`${root}/host/${ME}/claim`, 'x'.repeat(600_000), { retain: true });
  await until(() => stage.overview.drops.oversized === 1);
  client.publish(`${root}/host/${ME}/screens`, 'x'.repeat(5_000_000));
  await new Promise((resolve) => client.once('close', resolve));
  expect(server.status).toBeUndefined();
});

test("with the manual's access list, Mosquitto takes no phrase from a host", PATIENT, async () => {
  const venue = useVenue();
  const [, list] = /```acl\n(.*?)```/s.exec(readFileSync('docs/network.md', 'utf8'));
  writeFileSync(join(venue.folder, 'acl'), list);
  writeFileSync(join(venue.folder, 'users'), 'stage:a@b\nhost:c\n');
  execFileSync('mosquitto_passwd', ['-U', join(venue.folder, 'users')]);
  const broker = await venue.mosquitto({
    settings: ['allow_anonymous false', 'password_file users', 'acl_file acl'],
  });
  const server = await venue.play(
    '--broker',
    broker.url.replace('//', '//host:c@'),
    '--stage-login',
    'stage:a@b',
  );
  const stage = await NodeStage.open(venue, server);
  venue.host(server.link, 'cbm1');
  await stage.untilRemote('cbm1');

  const ticket = readJoinLink(server.link);
  const client = await connect(venue, ticket, { protocolVersion: 5 });
  for (const topic of [`stage/${ME}/feed/${OTHER}`, `host/${OTHER}/claim`]) {
    await expect(client.publishAsync(`busker/${ticket.room}/${topic}`, '{}', { qos: 1 })).rejects.toThrow(
      /Not authorized/,
    );
  }
});

test(
  '--lan serves HTTPS with a QR code, and a host trusts only the certificate of its link',
  PATIENT,
  async () => {
    const venue = useVenue();
    const server = await venue.play('--lan');
    expect(server.url).toMatch(/^https:\/\/localhost:/);
    await server.says(/([▀▄█ ]{40,}\n){20,}Certificate \(SHA-256\): ([0-9A-F]{2}:){31}/);
    const ticket = readJoinLink(server.link);
    const pinned = venue.host(server.link, 'cbm1');
    const misled = venue.host(server.link.replace(ticket.pin, 'A'.repeat(43)), 'cbm1');
    await pinned.says(/Connected/);
    expect(await misled.ended).toBe(1);
    expect(misled.stderr).toMatch(/certificate is not the one that the link names/);
    expect(statSync(join(venue.folder, 'busker', 'certificate.json')).mode & 0o777).toBe(0o600);

    await server.stop();
    const again = await venue.play('--lan', '--port', String(server.port));
    expect(again.link).toBe(server.link);
    await again.stop();
    expect(readJoinLink((await venue.play('--new-link', '--port', String(server.port))).link).token).not.toBe(
      ticket.token,
    );
  },
);

test('a secret of version 1 is used as it is, and a damaged one is replaced', PATIENT, async () => {
  const venue = useVenue();
  const path = join(venue.folder, 'busker', 'secret.json');
  cpSync('tests/network/fixtures/secret-version-1.json', path);
  const stored = readFileSync(path, 'utf8');
  await venue.play();
  expect(readFileSync(path, 'utf8')).toBe(stored);
  writeFileSync(path, stored.slice(0, 30));
  await venue.play();
  expect(JSON.parse(readFileSync(path, 'utf8')).secret).toMatch(/^[0-9a-f]{64}$/);
});

// Made here in the stored layout, because a fixture would publish a private key, and would expire.
test('a certificate of version 1 is used as it is', async () => {
  const { private: key, cert } = await generate(undefined, { keyType: 'ec', algorithm: 'sha256' });
  const path = folderOf({ 'busker/certificate.json': JSON.stringify({ version: 1, key, cert }) });
  vi.stubEnv('XDG_STATE_HOME', path());
  onTestFinished(() => vi.unstubAllEnvs());
  expect(await ownCertificate([])).toMatchObject({ key, cert });
});
