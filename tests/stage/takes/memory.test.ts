import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { Conductor } from '../../../src/stage/engine/conductor.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

it("keeps the worker's memory flat through an hour of playing with a thousand evaluations", () => {
  const conductor = new Conductor();
  let questions = 0;
  let notes = 0;
  conductor.connect(
    (message) => {
      if (message.type === 'ask-time') questions++;
      if (message.type === 'launch') conductor.hear({ ...message, type: 'launched' });
      if (message.type === 'phrase') notes += message.triggers.length;
    },
    { sampleRate: 48_000, bufferSeconds: 0.01 },
  );
  const heapAt = new Map();
  for (let count = 0; count <= 1000; count++) {
    const source = `bpm(${100 + (count % 40)})\ns("kick*4")\nnote("c2 ${30 + (count % 50)}").s("bass") // ${count}${' x'.repeat(2500)}`;
    conductor.perform({ do: 'evaluate', source });
    for (let step = 0; step < 4; step++) {
      const horizon = count * 3.6 + step * 0.9;
      for (; questions > 0; questions--) conductor.hear({ type: 'time', horizon });
      conductor.hear({ type: 'report', horizon, report: {} });
    }
    if (count !== 300 && count !== 1000) continue;
    collectGarbage();
    heapAt.set(count, process.memoryUsage().heapUsed);
  }
  expect(notes).toBeGreaterThan(10_000);
  // The texts alone of those 700 evaluations are 3.5 MB.
  expect(heapAt.get(1000) - heapAt.get(300)).toBeLessThan(1.5e6);
});
