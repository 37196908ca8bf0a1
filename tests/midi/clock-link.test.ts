import { describe, expect, it } from 'vitest';
import { cycleAt } from '../../src/bus/timeline.ts';
import { ClockLink } from '../../src/midi/clock/clock-link.ts';
import { CLOCK, CONTINUE, SONG_POSITION, START, STOP } from '../../src/midi/message.ts';
import { LiveRig } from '../support/live-rig.ts';
import { onsets } from '../support/measure.ts';
import { simulateClock } from './simulated-clock.ts';

const SET = { do: 'evaluate', source: 'bpm(70)\nh: s("hat*16").gain(slider(1, 0, 1))' };

/** A stage whose clock is the messages' clock. */
class FollowingRig extends LiveRig {
  link = new ClockLink(this.conductor.transport);
  played = 0;

  constructor() {
    super();
    this.conductor.events.on('report', ({ played }) => {
      this.played = played;
    });
  }

  withTime(work) {
    this.conductor.withTime((horizon) =>
      work({ earliest: this.conductor.earliest(horizon, 'tempo'), origin: 0 }),
    );
  }

  hear(messages) {
    for (const message of messages) {
      this.run(message.seconds - this.frame / this.sampleRate);
      this.withTime((time) => this.link.hear(message, time));
    }
    this.run(0.02);
  }
}

describe('a transport that follows MIDI clock', () => {
  const { messages, grid } = simulateClock({ bpm: 150, bars: 3, jitter: 2 });
  const stopAt = (seconds) => ({ seconds, bytes: [STOP] });

  it("waits for Start, and then plays every step on the clock's grid", () => {
    const rig = new FollowingRig();
    rig.perform(SET);
    rig.run(0.9);
    expect(rig.conductor.transport.isRunning).toBe(false);
    rig.hear([...messages.slice(0, -4), stopAt(grid.at(-4))]);
    expect(rig.played).toBe(48);
    expect(rig.conductor.transport.isRunning).toBe(false);
    const lastBar = onsets({ samples: rig.heard(), rate: rig.sampleRate }).slice(-16);
    for (const [step, seconds] of lastBar.entries()) {
      expect(Math.abs(seconds - grid[192 + 6 * step])).toBeLessThan(0.001);
    }
    expect(rig.actions.findLast((action) => action.do === 'tempo').bpm).toBeCloseTo(150, 0);
  });

  it('resumes at a song position with the sliders where they were', () => {
    const rig = new FollowingRig();
    rig.perform(SET);
    rig.hear(messages.slice(0, 20));
    rig.perform({ do: 'slider', id: 'h.0', value: 0.4 });
    const loop = [[STOP], [SONG_POSITION, 64, 0], [CONTINUE], [CLOCK]];
    rig.hear(loop.map((bytes) => ({ seconds: grid[20], bytes })));
    expect(rig.actions).toContainEqual({ do: 'slider', id: 'h.0', value: 0.4, at: 4 });
  });

  it('keeps nothing of the past while a song runs with no set to follow it', () => {
    const link = new ClockLink(new LiveRig().conductor.transport);
    for (const message of simulateClock({ bpm: 150, bars: 20, jitter: 2 }).messages) {
      link.hear(message, { earliest: message.seconds, origin: 0 });
    }
    expect(link.follower.isRunning).toBe(true);
    expect(link.anchors.length).toBeLessThan(20);
  });

  it('joins a song that is under way, and plays on without a jump when the clock is let go', () => {
    const rig = new FollowingRig();
    rig.hear([{ seconds: 0, bytes: [START] }, ...messages.slice(1, 100)]);
    rig.perform(SET);
    rig.withTime((time) => rig.link.join(time));
    rig.hear(messages.slice(100, 193));
    rig.withTime(({ earliest }) => rig.link.release(earliest));
    rig.run(0.1);
    expect(rig.conductor.transport.isSteered).toBe(false);
    expect(rig.played).toBe(17);
    expect(cycleAt(rig.timeline, grid[240])).toBeCloseTo(2.5, 2);
  });
});
