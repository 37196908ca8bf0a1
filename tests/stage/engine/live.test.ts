import { afterEach, describe, expect, it, vi } from 'vitest';
import { builder } from '../../../src/machines/cbm8032/builder.ts';
import { LiveRig } from '../../support/live-rig.ts';
import { renderSound } from '../../support/perform.ts';

const evaluate = (source, now?) => ({ do: 'evaluate', source, now });
const firstSound = (samples) => samples.findIndex((sample) => Math.abs(sample) > 0.01);

const firstDifference = (samples, others) => samples.findIndex((sample, frame) => sample !== others[frame]);

/** A set in which every machine has firmware of its own. */
const ownFirmware = (machines, remark) =>
  Array.from(
    { length: machines },
    (_, index) =>
      `const pet${index} = machine('6502')\nroutine('own', pet${index}, \`rts ; ${remark} ${index}\`)`,
  ).join('\n');

function lastReport(rig) {
  const latest = { report: undefined };
  rig.conductor.events.on('report', (report) => Object.assign(latest, { report }));
  return latest;
}

describe('the worker and the worklet together', () => {
  afterEach(() => vi.restoreAllMocks());

  it('sound the first step on time at each of a hundred starts', () => {
    const rig = new LiveRig();
    for (let start = 0; start < 100; start++) {
      rig.perform(evaluate('s("kick:1*4")'));
      rig.run(0.13 + start / 9000);
      const onset = firstSound(rig.heard());
      expect(onset).toBeGreaterThanOrEqual(0);
      expect(onset).toBeLessThan(24);
      rig.perform({ do: 'stop' });
      rig.run((start % 3) * 0.01);
    }
  });

  it.each([1, 2, 3])('sound the first step when the worker stalls %i blocks into a start', (blocks) => {
    const rig = new LiveRig();
    rig.perform(evaluate('s("kick:1*4")'));
    rig.run((blocks * 128) / 48_000);
    rig.workerStalled = true;
    rig.run(0.6);
    rig.workerStalled = false;
    rig.run(2.2);
    expect(firstDifference(renderSound('s("kick:1*4")', 2).left.subarray(0, 96_000), rig.heard())).toBe(-1);
  });

  it('sound every step once while the tempo is swept from 60 to 240', () => {
    const rig = new LiveRig();
    const latest = lastReport(rig);
    rig.perform(evaluate("bpm(60)\nscene('a', 2, { h: s(\"hat*16\") })\nscene('b', 99, {})"));
    for (let bpm = 60; bpm <= 240; bpm++) {
      rig.perform({ do: 'tempo', bpm });
      rig.run(0.025);
    }
    expect(latest.report).toMatchObject({ played: 32, late: 0 });
  });

  it('lose no note while the worker is busy for three seconds', () => {
    const rig = new LiveRig();
    rig.perform(evaluate('s("kick:1*4")'));
    rig.run(1);
    rig.workerStalled = true;
    rig.run(3);
    rig.workerStalled = false;
    rig.run(2.2);
    const rendered = renderSound('s("kick:1*4")', 4).left.subarray(0, 288_000);
    expect(firstDifference(rendered, rig.heard())).toBe(-1);
  });

  it('lose no note while ten seconds go on building firmware, and land that edit on the next bar', () => {
    const rig = new LiveRig();
    rig.perform(evaluate('s("kick:1*4")'));
    rig.run(1);
    const { build } = builder;
    vi.spyOn(performance, 'now').mockImplementation(() => rig.frame / 48);
    const builds = vi.spyOn(builder, 'build').mockImplementation((setup) => {
      rig.run(1);
      return build(setup);
    });
    rig.workerStalled = true;
    rig.perform(evaluate(`${ownFirmware(10, 'slow')}\ns("kick:1*3")`));
    rig.workerStalled = false;
    rig.run(5.2);
    expect(builds).toHaveBeenCalledTimes(10);
    expect(Math.ceil(rig.actions.at(-1).at)).toBe(6);
    const rendered = renderSound(rig.actions, 9).left.subarray(0, 16 * 48_000);
    expect(firstDifference(rendered, rig.heard())).toBe(-1);
  });

  it('build no firmware again for an edit elsewhere, however many machines have their own', () => {
    const rig = new LiveRig();
    const builds = vi.spyOn(builder, 'build');
    for (const sound of ['own', 'own*2']) {
      rig.perform(evaluate(`${ownFirmware(64, 'many')}\ns("${sound}").to(pet0)`, true));
      rig.run(0.2);
    }
    expect(builds).toHaveBeenCalledTimes(64);
  });

  it.each([44_100, 48_000])('play the very samples that their take renders, at %i Hz', (sampleRate) => {
    const rig = new LiveRig(sampleRate);
    rig.run(0.37);
    const gestures = [
      { do: 'desk', machine: 'cbm1', level: 0.7, reverb: 0.3 },
      evaluate('bpm(173)\nk: s("kick:1*4")\nh: s("hat*8").gain(slider(0.5, 0, 1))'),
      { do: 'slider', id: 'h.0', value: 0.9 },
      evaluate('oops('),
      { do: 'tempo', bpm: 201 },
      { do: 'mute', track: 'k', on: true },
      evaluate('bpm(173)\nk: s("kick:1*4")\ns: s("snare*3")'),
      { do: 'desk', machine: 'cbm2', pan: 0.2, delay: 0.5 },
      { do: 'panic' },
      evaluate('s("kick:4 hat*3")', true),
    ];
    for (const gesture of gestures) {
      rig.perform(gesture);
      rig.run(0.413);
    }
    rig.run(2);
    const rendered = renderSound(rig.actions, 5, { sampleRate }).left.subarray(0, 5 * sampleRate);
    const heard = rig.heard();
    expect(heard.length).toBeGreaterThan(rendered.length);
    expect(firstDifference(rendered, heard)).toBe(-1);
    expect(firstSound(rendered)).toBeGreaterThanOrEqual(0);
  });

  it('count in before cycle 0', () => {
    const rig = new LiveRig();
    rig.conductor.transport.countInBars = 1;
    rig.perform(evaluate('s("kick:1")'));
    rig.run(2.5);
    expect(rig.timeline.origin).toBeGreaterThan(2);
    expect(firstSound(rig.heard())).toBeLessThan(24);
  });

  it('play a key while stopped', () => {
    const rig = new LiveRig();
    const latest = lastReport(rig);
    rig.perform({ do: 'note', key: 1, machine: 'cbm1', note: { sound: 'kick', variant: 1, controls: {} } });
    rig.run(0.08);
    expect(latest.report.machines[0].peak).toBeGreaterThan(0.05);
  });
});
