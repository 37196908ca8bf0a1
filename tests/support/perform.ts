import { secondsAt } from '../../src/bus/timeline.ts';
import { compile } from '../../src/language/compile.ts';
import { render } from '../../src/rack/render.ts';
import { actionsOfSet, Playback } from '../../src/sequencer/playback.ts';

/** From a set's text or a list of actions. */
export function performanceOf(input, failed?) {
  return {
    actions: typeof input === 'string' ? actionsOfSet(input) : input,
    compile: (source) => compile(source),
    failed,
  };
}

export function listOnsets(input, cycles, failed?) {
  const playback = new Playback(performanceOf(input, failed), cycles);
  const listed = [];
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const { track, begin, onset } of playback.playBar(cycle)) {
      listed.push({ track, begin, value: onset.value, time: secondsAt(playback.timeline, begin) });
    }
  }
  return listed;
}

function joined(blocks) {
  const all = new Float32Array(
    Math.max(0, ...blocks.slice(-1).map(({ frame, samples }) => frame + samples.length)),
  );
  for (const { frame, samples } of blocks) all.set(samples, frame);
  return all;
}

/** Both channels of the mix, and the left channel of each stem. */
export function renderSound(input, cycles, { sampleRate = 48_000, tailSeconds = 0 } = {}) {
  const left = [];
  const right = [];
  const stems = new Map();
  for (const { rack, frame, frames } of render(performanceOf(input), { cycles, sampleRate, tailSeconds })) {
    left.push({ frame, samples: rack.mixer.output.left.slice(0, frames) });
    right.push({ frame, samples: rack.mixer.output.right.slice(0, frames) });
    for (const { slot, stem } of rack.mixer.channels) {
      if (!stems.has(slot.name)) stems.set(slot.name, []);
      stems.get(slot.name).push({ frame, samples: stem.left.slice(0, frames) });
    }
  }
  return {
    left: joined(left),
    right: joined(right),
    stems: new Map([...stems].map(([name, blocks]) => [name, joined(blocks)])),
  };
}
