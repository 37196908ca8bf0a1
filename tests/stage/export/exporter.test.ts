import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { parseMidi } from 'midi-file';
import { describe, expect, it } from 'vitest';
import { actionsOfSet } from '../../../src/sequencer/playback.ts';
import { Exporter } from '../../../src/stage/features/export/exporter.ts';
import { blobSpool } from '../../../src/stage/features/export/spool.ts';
import { folderWith } from '../../cli/run-cli.ts';

async function exported(make, input, options = {}) {
  const actions = typeof input === 'string' ? actionsOfSet(input) : input;
  const result = await new Exporter({ make, actions, files: [], ...options }, blobSpool).run();
  return { ...result, bytes: Buffer.from((await result.outputs[0]?.content.arrayBuffer()) ?? []) };
}

/** By track name: the events of a type, each with its tick. */
function eventsOf(bytes, type) {
  const tracks = parseMidi(bytes).tracks.map((track) => {
    let tick = 0;
    const timed = track.map((event) => {
      tick += event.deltaTime;
      return { ...event, tick };
    });
    return [Buffer.from(track[0].text, 'latin1').toString(), timed.filter((event) => event.type === type)];
  });
  return Object.fromEntries(tracks);
}

describe('an export', () => {
  it('has the stems of busker render, a machine that enters late among them', async () => {
    const set =
      'bpm(240)\nscene(\'a\', 2, { k: s("kick"), v: s("bars").to(video) })\nscene(\'b\', 1, { h: s("hat*2") })';
    const { busker, path } = folderWith({ 'a.busk': set });
    expect(busker('render', 'a.busk', '-o', 'a.wav', '--stems', '.', '--tail', '0.1').status).toBe(0);
    const stems = unzipSync((await exported('stems', set, { tailSeconds: 0.1 })).bytes);
    expect(Object.keys(stems)).toEqual(['cbm1.wav', 'cbm3.wav']);
    for (const [name, bytes] of Object.entries(stems))
      expect(readFileSync(path(name)).equals(bytes)).toBe(true);
  });

  it('writes notes, drums, controllers and tempos as a Standard MIDI File', async () => {
    const { bytes, seconds } = await exported(
      'midi',
      `scene('a', 1, { bäss: note("c2 c2 g2").legato(1.5).gain(0.5).to(cbm2), drums: s("kick hat:4"), v: s("bars").to(video) })
       scene('b', 1, { out: note("e4").ccn(74).ccv(1).midichan(3).midi('synth') }, { bpm: 60 })`,
    );
    const ons = eventsOf(bytes, 'noteOn');
    const listed = (events) =>
      events.map(({ tick, channel, noteNumber }) => `${tick} ${channel + 1} ${noteNumber}`);
    expect(Object.keys(ons)).toEqual(['tempo', 'bäss', 'drums', 'out']);
    expect(listed(ons.bäss)).toEqual(['0 1 36', '1280 1 36', '2560 1 43']);
    expect(listed(eventsOf(bytes, 'noteOff').bäss)).toEqual(['1280 1 36', '3200 1 36', '4480 1 43']);
    expect(ons.bäss[0].velocity).toBe(64);
    expect(listed([...ons.drums, ...ons.out])).toEqual(['0 10 36', '1920 10 46', '3840 3 64']);
    expect(eventsOf(bytes, 'controller').out).toMatchObject([{ tick: 3840, controllerType: 74, value: 127 }]);
    expect(eventsOf(bytes, 'setTempo').tempo).toMatchObject([
      { tick: 0, microsecondsPerBeat: 500_000 },
      { tick: 3840, microsecondsPerBeat: 1_000_000 },
    ]);
    expect(seconds).toBe(6);
  });

  it("has a take's keyboard and tempo moves, and warns of its failed evaluation", async () => {
    const { bytes, warnings } = await exported('midi', [
      { at: 0, do: 'evaluate', source: 's("~")' },
      {
        at: 0.25,
        do: 'note',
        key: 1,
        machine: 'cbm1',
        note: { sound: 'lead', variant: 0, pitch: 70, controls: {} },
      },
      { at: 0.5, do: 'release', key: 1, machine: 'cbm1' },
      { at: 0.75, do: 'tempo', bpm: 240 },
      { at: 1, do: 'evaluate', source: 'oops(' },
      { at: 2, do: 'stop' },
    ]);
    expect(eventsOf(bytes, 'noteOff')['keys on cbm1']).toMatchObject([{ tick: 1920, noteNumber: 70 }]);
    expect(eventsOf(bytes, 'setTempo').tempo.map(({ tick }) => tick)).toEqual([0, 2880]);
    expect(warnings).toEqual([expect.stringContaining('The evaluation in bar 2 failed.')]);
  });

  it('refuses a set with an error', async () => {
    await expect(exported('mix', '\noops(')).rejects.toThrow(/^Line 2: /);
  });
});
