import { BLOCK_FRAMES } from '../../src/machines/machine.ts';
import { Rack } from '../../src/rack/rack.ts';

/** A machine that shows the rack's work plainly: each note is one impulse, or a tone for its length. */
class Probe {
  frame = 0;
  notes = [];
  fault = undefined;

  load() {}
  release() {}
  snapshot() {
    return {};
  }
  trigger(note, timing) {
    this.notes.push({
      ...note,
      start: Math.max(this.frame, Math.round(timing.frame)),
      frames: timing.seconds * 48_000,
    });
  }
  silence() {
    this.notes = [];
  }
  render(left, right) {
    left.fill(0);
    for (const { sound, start, frames, controls } of this.notes) {
      if (sound === 'throw') throw new Error('bad wiring');
      for (let index = 0; index < BLOCK_FRAMES; index++) {
        const age = this.frame + index - start;
        if (sound === 'nan') left[index] = Number.NaN;
        else if (sound === 'click' && age === 0) left[index] += 0.5;
        else if (sound === 'tone' && age >= 0 && age < frames)
          left[index] += (controls.gain ?? 0.5) * Math.sin(age / 8);
        else if (sound === 'offset' && age >= 0) left[index] += 0.5;
      }
    }
    right.set(left);
    this.frame += BLOCK_FRAMES;
    this.notes = this.notes.filter(({ start, frames }) => start + frames > this.frame);
  }
}

export const trigger = (begin, sound = 'click', machine = 'a', length = 0.01, controls = {}) => ({
  machine,
  build: 'probe',
  begin,
  length,
  note: { sound, variant: 0, controls },
});

/** A rack whose cycle 0 is half a second in, at one cycle a second. */
export function probeRack(triggers, to = 100) {
  const rack = new Rack(48_000, new Map([['probe', { kind: 'probe', create: () => new Probe() }]]));
  rack.frame = -24_064;
  rack.receive({ type: 'install', build: 'probe', kind: 'probe', program: {} });
  rack.receive({ type: 'start', run: 1, cycle: 0 });
  rack.receive({ type: 'phrase', from: 0, to, triggers });
  rack.receive({ type: 'timeline', timeline: { origin: 0, anchors: [{ cycle: 0, seconds: 0, cps: 1 }] } });
  const left = new Float32Array(48_000 * 8);
  const right = new Float32Array(48_000 * 8);
  const runTo = (seconds) => {
    while (rack.frame < seconds * 48_000) {
      const { frame } = rack;
      rack.process();
      if (frame < 0) continue;
      left.set(rack.mixer.output.left, frame);
      right.set(rack.mixer.output.right, frame);
    }
  };
  const clicks = () => [...left.keys()].filter((frame) => left[frame] > 0.3);
  const peak = (from, until, samples = left) =>
    samples
      .subarray(from * 48_000, until * 48_000)
      .reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return { rack, runTo, left, right, clicks, peak };
}
