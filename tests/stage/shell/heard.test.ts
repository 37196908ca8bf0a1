import { describe, expect, it } from 'vitest';
import { cycleAt } from '../../../src/bus/timeline.ts';
import { Heard } from '../../../src/stage/shell/heard.ts';
import { LiveRig } from '../../support/live-rig.ts';

const LATENCY = 0.2;

function listen() {
  const rig = new LiveRig();
  const heardSeconds = () => rig.frame / rig.sampleRate - LATENCY;
  const heard = new Heard({
    on: (name, listener) => rig.conductor.events.on(name, listener),
    heardSeconds,
    heardCycle: () => rig.timeline && cycleAt(rig.timeline, heardSeconds()),
  });
  const play = (source, now?) => {
    rig.perform({ do: 'evaluate', source, now });
    rig.run(0.02);
  };
  /** Runs until this long after cycle 0 has been heard. */
  const hearUntil = (seconds) => {
    rig.run(rig.timeline.origin + seconds - heardSeconds());
    heard.update();
  };
  return { rig, heard, play, hearUntil };
}

describe('what is heard', () => {
  it('lags the worklet by the latency of the output', () => {
    const { rig, heard, play, hearUntil } = listen();
    play('s("kick hat snare clap")');
    hearUntil(0.49);
    expect(heard.sounding.value.map(({ value }) => value.s)).toEqual(['kick']);
    expect(heard.report.value.seconds - rig.timeline.origin).toBeCloseTo(0.48, 1.5);
    hearUntil(0.57);
    expect(heard.sounding.value.map(({ value }) => value.s)).toEqual(['hat']);
    expect(heard.beat.value).toBe(1);
  });

  it('has a change pending from its evaluation until its bar, and the latest wins', () => {
    const { heard, play, hearUntil } = listen();
    play('s("kick")');
    hearUntil(1);
    expect(heard.pending.value).toBeUndefined();
    play('s("hat")');
    play('s("clap")');
    hearUntil(1.99);
    expect(heard.pending.value).toMatchObject({ lands: 1, outline: { source: 's("clap")' } });
    expect(heard.outline.value.source).toBe('s("kick")');
    hearUntil(2.01);
    expect(heard.pending.value).toBeUndefined();
    expect(heard.outline.value.source).toBe('s("clap")');
  });

  it('lets go of evaluations that are over', () => {
    const { heard, play, hearUntil } = listen();
    for (let count = 1; count <= 40; count++) {
      play(`s("hat*8").n(${count})`, true);
      hearUntil(count / 4);
    }
    const kept = Array.from({ length: 40 }, (_, index) => index + 1).filter((number) =>
      heard.outlineOf(number),
    );
    expect(kept).toContain(40);
    expect(kept.length).toBeLessThan(8);
  });
});
