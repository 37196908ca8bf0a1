import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { BLOCK_FRAMES } from '../../../src/machines/machine.ts';
import { Conductor } from '../../../src/stage/engine/conductor.ts';
import { RackPlayer } from '../../../src/stage/engine/rack-player.ts';
import { type Benchmark, figure, percentile, report } from '../measure.ts';

const RATE = 48_000;
const BLOCK_MS = (1000 * BLOCK_FRAMES) / RATE;
const WARM_UP_SECONDS = 6;
const SECONDS = 60;
const SWAP_SECONDS = 2.3;
const SIXTEEN = Array.from({ length: 16 }, (_, index) => 48 + 2 * index).join(',');

/** No 6502 is ever idle and every voice is held. Each edit changes the notes and the firmware of a 6502. */
const fullRack = (edit) => `
routine('ramp', cbm2, \`
        variable phase, 3
play:   advance phase, STEP, 3
        eor #${edit % 256}
        sta DAC
        repeat_while_held play, STEP_CYCLES - 36
\`)
script(rdsp, \`*rfx 56 : *rchorus 4 128 : *rdelay 30 128 : *rhall 200\`)
desk(dsp, { level: 0.4, delay: 0.2, reverb: 0.2 })
s("kick:1*8").to(cbm1)
note("c2 eb2 g2 bb2").s("<bass ramp>").to(cbm2)
note("[c4,eb4,g4,bb4]*8").s("chord").to(cbm3)
note("${SIXTEEN},36,38,40,41,43,44,45,47").add(${edit % 5}).s("bass4").sustain(1).to(dsp)
note("${SIXTEEN}").s("saw").cutoff(2000).resonance(0.5).sustain(1).send(0.5).to(rdsp)
note("[c4,eb4,g4,bb4]*2").s("sine").to(avr)`;

/** Plays the show once, and keeps what the worker sent, so that its work is not timed with the worklet's. */
function rehearse(blocks, port) {
  const conductor = new Conductor();
  const [toWorker, toWorklet, counts] = [[], [], []];
  const player = new RackPlayer(RATE, (message) => toWorker.push(message));
  conductor.connect((message) => toWorklet.push(message), { sampleRate: RATE, bufferSeconds: 0.01 });
  conductor.events.on('evaluated', ({ outline, diagnostics }) => {
    if (!outline) throw new Error(diagnostics[0].message);
  });
  const mix = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  for (let block = 0, edit = 0; block < blocks; block++) {
    if (block * BLOCK_MS >= edit * SWAP_SECONDS * 1000) {
      conductor.perform({ do: 'evaluate', source: fullRack(edit++), now: edit % 2 === 0 });
    }
    for (const message of toWorker.splice(0)) conductor.hear(message);
    counts.push(toWorklet.length);
    for (const message of toWorklet.splice(0)) {
      port.postMessage(message);
      player.receive(message);
    }
    player.process(block * BLOCK_FRAMES, mix, []);
  }
  return counts;
}

export const benchmark: Benchmark = () => {
  const { port1, port2 } = new MessageChannel();
  const counts = rehearse(Math.round((1000 * (WARM_UP_SECONDS + SECONDS)) / BLOCK_MS), port1);
  globalThis.gc?.();
  const outbox = new MessageChannel();
  const player = new RackPlayer(RATE, (message) => outbox.port1.postMessage(message));
  const mix = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];
  const all = counts.map((count, block) => {
    const started = performance.now();
    for (let index = 0; index < count; index++) player.receive(receiveMessageOnPort(port2).message);
    player.process(block * BLOCK_FRAMES, mix, []);
    return performance.now() - started;
  });
  for (const port of [port1, outbox.port1]) port.close();

  const times = all.slice(Math.round((1000 * WARM_UP_SECONDS) / BLOCK_MS));
  const ratio = (times.length * BLOCK_MS) / times.reduce((sum, time) => sum + time);
  const rare = percentile(times, 0.999);
  report(
    'The full rack, with a hot-swap every 2.3 s',
    `${figure(ratio)} times real time`,
    '5 times',
    ratio >= 5,
  );
  report(
    `Its blocks of ${figure(BLOCK_MS)} ms, messages and reports included`,
    `median ${figure(percentile(times, 0.5))} ms, 99.9% within ${figure(rare)} ms, worst ${figure(percentile(times, 1))} ms`,
    `99.9% within ${figure(BLOCK_MS / 2)} ms`,
    rare <= BLOCK_MS / 2,
  );
};
