import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJoinLink, writeJoinLink } from '../../src/bus/mqtt/join-link.ts';
import { Post, VERSION } from '../../src/bus/mqtt/post.ts';
import { readTopic } from '../../src/bus/mqtt/topics.ts';
import { packetMeter } from '../../src/cli/server/broker-meter.ts';
import { wavHeader } from '../../src/rack/wav.ts';
import { grid, merged } from './support/grid.ts';
import { ROOM, World } from './support/simulation.ts';

const bytesOf = (text) => new TextEncoder().encode(text);
const HOST = 'aaaaaaaaaaaa';
const TOKEN = `${ROOM}${'c'.repeat(32)}`;

test('duplicate, stale, oversized and malformed messages are dropped and counted', () => {
  const post = new Post({ room: ROOM, role: 'stage', id: 'bbbbbbbbbbbb' }, () => {});
  const topic = `busker/${ROOM}/host/${HOST}/claim`;
  const body = { name: 'left', machines: ['cbm1'], watches: false };
  const claim = (number, changes = {}) =>
    bytesOf(JSON.stringify({ ...VERSION, number, body: { ...body, ...changes } }));
  expect(post.open(topic, claim(2), false)).toEqual({ sender: HOST, kind: 'claim', number: 2, body });
  const refused = [
    [topic, claim(2)],
    [topic, claim(1)],
    [topic, claim(3, { padding: 'x'.repeat(2 ** 19) })],
    [topic, claim(3, { name: '\u001b[2J' })],
    [topic, claim(3, { machines: 'cbm1' })],
    [topic, claim(3).subarray(0, 40)],
    [topic, Uint8Array.of(0xff, 0xfe)],
    [topic.replace('claim', 'feed'), claim(3)],
    [topic.replace('claim', 'constructor'), claim(3)],
    [topic.replace(ROOM, HOST), claim(3)],
  ];
  for (const [name, payload] of refused) expect(post.open(name, payload, false)).toBeUndefined();
  expect(post.open(topic, claim(2), true)).toBeUndefined();
  expect(post.drops).toEqual({ duplicate: 1, stale: 1, oversized: 1, malformed: 7 });
  expect(post.open(topic, claim(3), false).number).toBe(3);
});

test("a user's text is never in a topic", () => {
  const world = new World();
  const host = world.addHost(['$pet', '#/+'], { name: 'a/b+#<b>' });
  world.run(1);
  world.stage.play('const $pet = machine(\'6502\')\ns("kick*4").to($pet)');
  world.runToCycle(1);
  expect(world.cyclesOn(host, '$pet')).toEqual(grid(4, 0, 1));
  expect(world.log.filter(({ topic }) => !readTopic(topic))).toEqual([]);
});

test('a long sample travels once, and the stage plays its machine until it has arrived', () => {
  const frames = 100_000;
  const sample = new Uint8Array(44 + 6 * frames).map((_, index) => (index * 7) % 251);
  sample.set(wavHeader(frames, 48_000));
  const set = (comment) =>
    `script(rdsp, \`*rload 1 long.wav\n${comment}\`)\nnote("c4*4").to(rdsp)\ns("hat*4").to(cbm1)`;
  const world = new World();
  const { stage } = world;
  const host = world.addHost(['rdsp', 'cbm1'], { bytesPerSecond: 1e6 });
  stage.conductor.files.replace([{ path: 'long.wav', bytes: sample }]);
  world.run(1);
  stage.play(set(''));
  world.runToCycle(2.5);
  stage.play(set('*rhall 10'));
  world.runToCycle(5);
  expect(world.cyclesOn(host, 'cbm1')).toEqual(grid(4, 0, 5));
  expect(merged(world.cyclesOn(stage, 'rdsp'), world.cyclesOn(host, 'rdsp'))).toEqual(grid(4, 0, 5));
  expect(world.cyclesOn(host, 'rdsp')).toEqual(grid(4, 1, 5));
  const files = host.installs.flatMap(({ setup }) => setup.files);
  expect(files.map(({ bytes }) => Buffer.compare(bytes, sample))).toEqual([0, 0]);
  expect(host.post.bytes.received).toBeLessThan(1.6 * sample.length);
});

/** A real message with one of its values replaced. */
function mutate(text, choice, value) {
  const message = JSON.parse(text);
  const places = [];
  JSON.stringify(message, function (key, inner) {
    if (key !== '') places.push([this, key]);
    return inner;
  });
  const [holder, key] = places[choice % places.length];
  holder[key] = value;
  return JSON.stringify(message);
}

test.each([1, 2])('fuzzed messages (seed %i) break neither end, and local machines never notice', (seed) => {
  const world = new World(seed);
  const { stage } = world;
  const hosts = [world.addHost(['cbm1']), world.addHost([], { watches: true })];
  world.run(1);
  stage.play('s("hat*8").to(cbm1)\ns("hat*8").to(cbm2)');
  stage.conductor.perform({ do: 'desk', machine: 'cbm1', level: 0.5 });
  world.runToCycle(1);
  const byKind = new Map(
    world.log.map((sent) => [readTopic(sent.topic).kind + /"type":"\w+"/.exec(sent.text), sent]),
  );
  const odd = fc.constantFrom(0, -1, 1e9, -1e9, 1e11, -1e11, 1e-9, 59, 1e308, '', '__proto__', [], {}, null, {
    base64: '=A',
  });
  const cases = fc.record({
    sent: fc.constantFrom(...byKind.values()),
    choice: fc.nat(),
    value: fc.oneof(odd, odd, fc.jsonValue({ maxDepth: 2 })),
    noise: fc.option(fc.uint8Array({ maxLength: 40 }), { freq: 2 }),
  });
  for (const [index, { sent, choice, value, noise }] of fc.sample(cases, { seed, numRuns: 3000 }).entries()) {
    // It takes the place of the sender's next message, or it would be dropped as stale and go no deeper.
    const { sender, kind, recipient, role } = readTopic(sent.topic);
    const { post } = world.computers.find(({ id }) => id === sender);
    const [publish, logged] = [world.publish, []];
    world.publish = (_from, _topic, text) => logged.push(text);
    post.send(kind, JSON.parse(sent.text).body, recipient);
    world.publish = publish;
    const payload = noise ?? bytesOf(mutate(logged[0], choice, value));
    const receivers = role === 'host' ? [stage] : hosts.filter(({ id }) => id === (recipient ?? id));
    for (const { end } of receivers) end.receive(sent.topic, payload, false);
    if (index % 10 === 0) world.run(0.03);
  }
  expect(world.cyclesOn(stage, 'cbm2')).toEqual(grid(8, 0, Math.floor(stage.cycle)));
  expect(stage.post.drops.malformed).toBeGreaterThan(100);
  expect(hosts[0].post.drops.malformed).toBeGreaterThan(100);
});

test('a Join link reads back, and has nothing that a shell would act on', () => {
  const pin = `${'A-_'.repeat(14)}A`;
  const link = writeJoinLink('https://stage.local:8032/', { token: TOKEN, pin });
  expect(link).not.toMatch(/[&;$ ]/);
  expect(readJoinLink(` ${link}\n`)).toEqual({
    broker: 'wss://stage.local:8032/mqtt',
    room: ROOM,
    token: TOKEN,
    pin,
  });
  const broker = 'ws://me:a,b&c@localhost:9001/mqtt';
  expect(readJoinLink(writeJoinLink('http://localhost:1/', { token: TOKEN, broker }))).toEqual({
    broker,
    room: ROOM,
  });
});

test.each([
  ['localhost:8032', /not an http or https URL/],
  ['http://localhost:8032/?view=host', /has no token/],
  ['http://localhost:8032/?view=host#token=0123', /damaged token/],
  [`http://localhost:8032/?view=host#token=${TOKEN},pin=abc`, /damaged certificate pin/],
  [`http://localhost:8032/?view=host#token=${TOKEN},broker=file:///x`, /not a ws or wss URL/],
])('%s is refused as a Join link', (link, cause) => {
  expect(() => readJoinLink(link)).toThrow(cause);
});

test("the broker's meter sees a packet's size in its header, however the stream is cut", () => {
  const stream = Uint8Array.of(
    0x10,
    2,
    0xff,
    0xff,
    0xc0,
    0,
    0x30,
    0x80,
    1,
    ...new Uint8Array(128).fill(0xff),
    0x30,
    0xff,
    0x7f,
  );
  const meter = packetMeter(1000);
  expect([...stream].findIndex((byte) => !meter(Uint8Array.of(byte)))).toBe(stream.length - 1);
  expect(packetMeter(1000)(stream.subarray(0, -1))).toBe(true);
  expect(packetMeter(1e6)(Uint8Array.of(0x10, 0xff, 0x7f))).toBe(false);
});
