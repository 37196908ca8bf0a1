import { describe, expect, it } from 'vitest';
import { secondsAt } from '../../../src/bus/timeline.ts';
import { service } from '../../../src/stage/features/takes/service.ts';
import { LiveRig } from '../../support/live-rig.ts';
import { listOnsets, renderSound } from '../../support/perform.ts';

const SCENES =
  'bpm(240)\nt: s("<kick tom zap>")\nscene(\'a\', 4, { h: s("hat*4").gain(slider(1, 0, 1)) })\nscene(\'b\', 4, { c: s("<clap snare>") })';
const TAKE = [
  { at: 0, do: 'desk', machine: 'cbm3', reverb: 0.3 },
  { at: 0, do: 'evaluate', source: SCENES },
  { at: 0.3, do: 'slider', id: 'h.0', value: 0.4 },
  { at: 0.4, do: 'evaluate', source: 'oops(' },
  { at: 0.6, do: 'cue', scene: 'b' },
  { at: 1.2, do: 'tempo', bpm: 300 },
  {
    at: 1.3,
    do: 'note',
    key: 1,
    machine: 'cbm3',
    note: { sound: 'lead', variant: 0, pitch: 60, controls: {} },
  },
  { at: 1.6, do: 'release', key: 1, machine: 'cbm3' },
  { at: 2.5, do: 'evaluate', source: SCENES.replace('clap snare', 'clap*2 snare*3') },
  { at: 3.1, do: 'mute', track: 't', on: true },
  { at: 5, do: 'stop' },
];

function replayRig() {
  const rig = new LiveRig();
  const seen = { told: [], steps: [], report: undefined, sections: [] };
  const { events } = rig.conductor;
  events.on('steps', ({ from, steps }) => {
    seen.steps = [...seen.steps.filter(({ begin }) => begin < from), ...steps];
  });
  events.on('report', (report) => Object.assign(seen, { report }));
  events.on('sections', (sections) => Object.assign(seen, { sections }));
  return { rig, seen, replay: service.attach(rig.conductor, (name, event) => seen.told.push([name, event])) };
}

describe('a replay', () => {
  it('plays the very samples that the take renders, and ends by itself', () => {
    const { rig, seen, replay } = replayRig();
    replay.play(TAKE, 0);
    rig.run(5);
    const rendered = renderSound(TAKE, 4.9).left;
    const heard = rig.heard();
    expect(rendered.findIndex((sample, frame) => sample !== heard[frame])).toBe(-1);
    expect(rig.actions).toEqual(TAKE);
    expect(seen.told.at(-1)).toEqual(['replayEnded', { takenOver: false }]);
    expect(seen.report.late).toBe(0);
  });

  it("gives the performer's own desk back when it ends", () => {
    const { rig, seen, replay } = replayRig();
    rig.perform({ do: 'desk', machine: 'cbm1', level: 0.25 });
    replay.play(TAKE, 4);
    rig.run(1.5);
    expect(seen.sections).toMatchObject([{ muted: [], desk: [{ machine: 'cbm1', level: 0.25 }] }]);
  });

  it('starts at any bar with everything as it stood there', () => {
    const { rig, seen, replay } = replayRig();
    replay.play(TAKE, 2);
    rig.run(0.05);
    expect(secondsAt(rig.timeline, 2)).toBeLessThan(0.2);
    rig.run(3);
    const notes = (onsets) =>
      onsets.filter(({ begin }) => begin < 5).map(({ begin, value }) => [begin, value]);
    const expected = listOnsets(TAKE, 5).filter(({ begin }) => begin >= 2);
    expect(notes(seen.steps)).toEqual(notes(expected));
    expect(seen.report).toMatchObject({ late: 0, played: expected.length });
  });

  it('starts at once with a take that an outside clock began in mid-song', () => {
    const { rig, seen, replay } = replayRig();
    const source = 'bpm(240)\ns("<kick hat>*4")';
    replay.play(
      [
        { at: 64.25, do: 'evaluate', source, now: true },
        { at: 65, do: 'stop' },
      ],
      0,
    );
    rig.run(1.2);
    expect(seen.report).toMatchObject({ late: 0, played: 3 });
    expect(rig.conductor.transport.isRunning).toBe(false);
  });

  it.each([
    ['a gesture', ({ rig }) => rig.perform({ do: 'mute', track: 'h', on: true })],
    ['asking', ({ replay }) => replay.takeOver()],
  ])('is taken over by %s, and then plays on without the rest', (_, takeOver) => {
    const made = replayRig();
    made.replay.play(TAKE, 0);
    made.rig.run(1.5);
    takeOver(made);
    made.rig.run(4);
    expect(made.seen.told.at(-1)).toEqual(['replayEnded', { takenOver: true }]);
    expect(made.rig.actions.filter(({ at }) => at > 2.4)).toEqual([]);
    expect(made.rig.conductor.transport.isRunning).toBe(true);
    expect(made.seen.report.late).toBe(0);
  });
});

describe('a fader that a hand has moved', () => {
  const levelAfter = (...gestures) => {
    const { rig, seen } = replayRig();
    for (const gesture of gestures) {
      rig.perform(gesture);
      rig.run(0.1);
    }
    return seen.sections.at(-1).desk[0];
  };
  const written = (level) => ({
    do: 'evaluate',
    source: `desk(cbm1, { level: ${level}, pan: 0.2 })\ns("kick")`,
  });
  const hand = { do: 'desk', machine: 'cbm1', level: 0.3 };

  it('stays there when a run starts, until the text moves it', () => {
    expect(levelAfter(hand, written(0.8))).toMatchObject({ level: 0.3, pan: 0.2 });
    expect(levelAfter(written(0.8), hand, { do: 'stop' }, written(0.8))).toMatchObject({ level: 0.3 });
    expect(levelAfter(written(0.8), hand, { do: 'stop' }, written(0.6))).toMatchObject({ level: 0.6 });
  });
});
