import { describe, expect, it } from 'vitest';
import { secondsAt } from '../../../src/bus/timeline.ts';
import { Excerpts, MOST_LINES } from '../../../src/stage/display/code/excerpt.ts';
import { DEFAULT_LOOK, viewOf } from '../../../src/stage/display/look.ts';
import { CREDIT } from '../../../src/stage/features/show/feed.ts';
import { ShowRig } from './show-rig.ts';

const FRAME = 1 / 60;

describe('a projector', () => {
  it.each([
    { offset: 0, skew: 0 },
    { offset: 0.15, skew: 0 },
    { offset: -0.1, skew: 3600 },
  ])('matches an output with 200 ms of latency within a frame, given %o', ({ offset, skew }) => {
    const rig = new ShowRig();
    const stage = rig.stage(1, 's("kick ~ clap ~")', 0.2);
    stage.feed.setLook({ ...DEFAULT_LOOK, offset });
    const projector = rig.projector({ stage: 1 }, skew);
    const first = {};
    rig.run(1.8, () => {
      const onScreen = stage.rendered - stage.latency + FRAME;
      if (projector.programme?.heard.sounding.value.some(({ begin }) => begin === 0.5))
        first.step ??= onScreen;
      if (projector.names()?.includes('cbm2')) first.screen ??= onScreen;
    });
    const due = secondsAt(stage.live.conductor.transport.timeline, 0.5) + offset;
    expect(Math.abs(first.step - due)).toBeLessThan(FRAME / 2);
    expect(Math.abs(first.screen - due)).toBeLessThan(FRAME);
  });

  it('is sent a bounded amount while stalled, and then draws only the present', () => {
    const rig = new ShowRig();
    const stage = rig.stage(1, 's("kick*4")');
    const projector = rig.projector({ stage: 1 });
    rig.run(0.5);
    projector.window.isStalled = true;
    rig.run(8);
    expect(projector.window.inbox.length).toBeLessThanOrEqual(CREDIT);
    projector.window.isStalled = false;
    rig.deliver();
    expect(projector.programme.source.isCurrent()).toBe(false);
    rig.run(0.11);
    expect(projector.programme.source.isCurrent()).toBe(true);
    expect(projector.programme.heard.report.value.seconds).toBeCloseTo(stage.rendered - stage.latency, 1);
  });

  it('opened late, knows the text, the steps and a view that was set long ago', () => {
    const rig = new ShowRig();
    const source = 'bpm(960)\ns("kick")\nview("<wall ~!99>").code(1)';
    rig.stage(1, source);
    rig.run(3);
    const projector = rig.projector();
    rig.run(0.25);
    const { heard, log } = projector.programme;
    expect(heard.outline.value.source).toBe(source);
    expect(heard.sounding.value).toHaveLength(1);
    expect(log.steps.length).toBeLessThan(10);
    expect(viewOf(DEFAULT_LOOK, log.cueAt(heard.cycle.value))).toEqual({ layout: 'wall', code: true });
  });

  it("keeps the performer's pick until the set changes its view", () => {
    const rig = new ShowRig();
    const stage = rig.stage(1, 'bpm(480)\nview("<wall!3 sequencer>")');
    const projector = rig.projector({ stage: 1 });
    const layouts = [];
    function watch() {
      const { look, programme } = projector;
      const { layout } = viewOf(look, programme?.log.cueAt(programme.heard.cycle.value));
      if (layout !== layouts.at(-1)) layouts.push(layout);
    }
    rig.run(0.4, watch);
    stage.feed.setLook({ ...DEFAULT_LOOK, layout: 'cbm1', pickedAt: 0.5 });
    rig.run(1.5, watch);
    expect(layouts).toEqual(['grid', 'wall', 'cbm1', 'sequencer']);
  });

  it('shows and commands one stage of two, and without a number takes one that plays', () => {
    const rig = new ShowRig();
    const stages = [rig.stage(1), rig.stage(2, 's("kick*4")'), rig.stage(3, 's("hat*4, clap")')];
    const projectors = [{ stage: 1 }, { stage: 3 }, { stage: 3, machine: 'cbm3' }, {}].map((wish) =>
      rig.projector(wish),
    );
    rig.run(1);
    expect(projectors.map(({ names }) => names())).toEqual([[], ['cbm2', 'cbm3'], ['cbm3'], ['cbm1']]);
    projectors[1].link.ask('show.blackout');
    rig.deliver();
    expect(stages.map(({ commands }) => commands)).toEqual([[], [], ['show.blackout']]);
  });

  it('waits for a stage that has gone, and follows it when it is back', () => {
    const rig = new ShowRig();
    rig.stage(1, 's("kick*4")');
    const projector = rig.projector({ stage: 1 });
    rig.run(1);
    rig.stages.pop();
    rig.run(6);
    expect(projector.programme).toBeUndefined();
    rig.stage(1, 's("hat*4")');
    rig.run(0.5);
    expect(projector.names()).toEqual(['cbm3']);
  });
});

describe('the projected code', () => {
  function playing(source) {
    const rig = new ShowRig();
    rig.stage(1, source);
    const projector = rig.projector({ stage: 1 });
    rig.run(0.4);
    return projector.programme;
  }
  const litIn = ({ listing, lit }) => lit.map(({ from, to }) => listing.source.slice(from, to)).sort();

  it('stays lit through edits that have not been played, and through deleting it all', () => {
    const programme = playing('a: s("kick")\nb: s("hat")\nc: s("clap")');
    const typed = (source) => new Excerpts().take(programme, { source, cursor: 0, isInHand: true });
    expect(litIn(typed('// new\na: s("kick")\nb: s("hat")\nc: s("clap")'))).toEqual(['clap', 'hat', 'kick']);
    expect(litIn(typed('x: s("tom")\nb: s("hat")\nc: s("zap")'))).toEqual(['hat']);
    expect(litIn(typed(''))).toEqual([]);
  });

  it('of a long set is the lines that play, or those round the cursor', () => {
    const source = `const beat = s("kick")\n${'// filler\n'.repeat(80)}scene('a', 4, { beat })\nscene('b', 4, { beat })`;
    const programme = playing(source);
    const lines = (isInHand) => new Excerpts().take(programme, { source, cursor: 400, isInHand }).lines;
    expect(lines(false).map(({ text }) => text)).toEqual([
      'const beat = s("kick")',
      "scene('a', 4, { beat })",
    ]);
    expect(lines(true)).toHaveLength(MOST_LINES);
    expect(lines(true).some(({ from, to }) => from <= 400 && to >= 400)).toBe(true);
  });
});
