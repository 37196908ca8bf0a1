import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';
import { expect, test, vi } from 'vitest';
import { CLOCK_HZ } from '../../src/machines/avr/hardware/memory-map.ts';
import { OutputStage } from '../../src/machines/avr/hardware/output-stage.ts';
import { boards } from '../../src/machines/boards.ts';
import { BLOCK_FRAMES } from '../../src/machines/machine.ts';
import { build as buildAvr } from './avr/support.ts';
import { firmware } from './cbm8032/support.ts';

// What V8 inlines differs from run to run, and only an inlined call passes a fraction for free. This is the worst case.
setFlagsFromString('--no-turbo-inlining');

const RATE = 48_000;
const BLOCKS = 1000;
const [left, right] = [new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES)];

function hold(machine, sound, frame) {
  machine.trigger({ sound, variant: 0, controls: {} }, { frame, seconds: 3600, cps: 0.5, key: 0 });
}

function render(machine, blocks) {
  for (let block = 0; block < blocks; block++) machine.render(left, right);
}

const bytesIn = ({ selfSize, children }) => children.reduce((sum, child) => sum + bytesIn(child), selfSize);
const bytesUnder = (node) =>
  node.callFrame.functionName === 'render'
    ? bytesIn(node)
    : node.children.reduce((sum, child) => sum + bytesUnder(child), 0);

test('a 6502 allocates nothing for a sample or a block', async () => {
  const machine = boards.get('6502').create(firmware, RATE);
  hold(machine, 'bass', 480);
  const session = new Session();
  session.connect();

  // Code allocates until it has been optimised, which takes as long as it takes.
  let bytes = Infinity;
  for (let round = 0; round < 100 && bytes >= BLOCKS; round++) {
    await session.post('HeapProfiler.startSampling', {
      samplingInterval: 512,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
    render(machine, BLOCKS);
    bytes = bytesUnder((await session.post('HeapProfiler.stopSampling')).profile.head);
  }
  session.disconnect();
  expect(left.some((sample) => sample !== 0)).toBe(true);
  expect(bytes).toBeLessThan(BLOCKS);
});

test('an AVR times its PWM in small integers, when its clock has outgrown them', () => {
  const machine = boards.get('avr').create(buildAvr(), RATE);
  const idleBlocks = Math.ceil(((2 ** 31 / CLOCK_HZ) * RATE) / BLOCK_FRAMES);
  render(machine, idleBlocks);
  hold(machine, 'sine', idleBlocks * BLOCK_FRAMES + 480);
  const periods = vi.spyOn(OutputStage.prototype, 'setDuties');
  render(machine, 20);

  const cycles = periods.mock.calls.map(([cycle]) => Math.abs(cycle));
  expect(left.some((sample) => sample !== 0)).toBe(true);
  expect(cycles.length).toBeGreaterThan(100);
  expect(Math.max(...cycles)).toBeLessThan((2 * BLOCK_FRAMES * CLOCK_HZ) / RATE);
});
