import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseMidiLog } from '../../src/midi/log.ts';
import { onsets, peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { installFakeMidi } from './support/fake-midi.ts';
import { ticks } from './support/ticks.ts';

const DRUMS = 'Drum machine';
const SYNTH = '<b>Synth</b> 2';
const rig = useBrowser();

async function openPanel(before = installFakeMidi) {
  const stage = await rig.open({ before });
  await stage.page.keyboard.press('Control+Shift+k');
  await stage.page.locator('.midi').waitFor();
  return stage;
}

async function openWithMidi() {
  const stage = await openPanel();
  await stage.page.getByText('Turn on MIDI').click();
  await stage.page.getByLabel('Clock source').waitFor();
  return stage;
}

const send = (stage, port, ...messages) =>
  stage.page.evaluate(
    ([port, messages]) => messages.map((bytes) => midi.play(port, bytes)),
    [port, messages],
  );
const sentTo = (stage, port) =>
  stage.page.evaluate((port) => midi.sent.filter((each) => each.port === port), port);
const untilActed = (stage, word, count = 1) =>
  stage.waitFor(
    ([word, count]) =>
      tap.events.filter(({ name, event }) => name === 'acted' && event.do === word).length >= count,
    [word, count],
  );
const acted = async (stage, word) => (await stage.events('acted')).filter((action) => action.do === word);

/** The pitches whose last message, in time, is a note-on. */
function notesOn(messages) {
  const last = new Map(
    messages
      .filter(({ bytes }) => bytes[0] < 0xa0)
      .toSorted((a, b) => Math.max(a.time, a.sentAt) - Math.max(b.time, b.sentAt))
      .map(({ bytes }) => [bytes[1], bytes[0] >= 0x90]),
  );
  return [...last].filter(([, isOn]) => isOn).map(([pitch]) => pitch);
}

describe('following MIDI clock', () => {
  it('waits for Start, locks, runs on through a pulled cable, loops, and saves a log', async () => {
    const stage = await openWithMidi();
    const { page } = stage;
    await page.getByLabel('Clock source').selectOption(DRUMS);
    await stage.play(`bpm(70)\n${ticks(4)}`);
    await page.getByText('tempo is ignored').waitFor();
    expect(await stage.events('started')).toEqual([]);

    await page.evaluate((port) => midi.runClock(port, 200), DRUMS);
    await page.getByText(/MIDI clock: locked at (199\.9|200\.[01])$/).waitFor();
    await page.evaluate((port) => midi.unplug(port), DRUMS);
    await page.getByText('running on').waitFor();
    const from = await stage.now();
    expect(onsets(await stage.sound(from, from + 1)).length).toBeGreaterThanOrEqual(2);
    await page.evaluate((port) => midi.plug(port, true), DRUMS);
    await page.getByText('MIDI clock: locked').waitFor();

    await page.evaluate(() => Object.assign(midi.clock, { isOn: false }));
    await send(stage, DRUMS, [0xfc], [0xf2, 0, 1], [0xfb], [0xf8]);
    await untilActed(stage, 'evaluate', 2);
    expect((await stage.events('started')).map(({ cycle }) => cycle)).toEqual([0, 8]);

    const [saved] = await Promise.all([page.waitForEvent('download'), page.getByText('Save log').click()]);
    const log = parseMidiLog(readFileSync(await saved.path(), 'utf8'));
    expect(log.filter(({ bytes }) => bytes[0] !== 0xf8).map(({ bytes }) => bytes[0])).toEqual([
      0xfa, 0xfc, 0xf2, 0xfb,
    ]);

    await page.reload();
    await page.getByText('MIDI clock: no pulses, waiting for Start').waitFor();
  });
});

describe('MIDI out', () => {
  it('asks for permission at the first note, and sends notes and clock stamped on one grid', async () => {
    const stage = await openPanel();
    expect(await stage.page.evaluate(() => midi.asked)).toBe(0);
    await stage.play(`bpm(240)\nnote("c4 e4").midi('synth', 3)\nccv("1").ccn(74).midi('synth', 3)`);
    await stage.page.getByLabel('Clock output').selectOption(DRUMS);
    await stage.waitFor(() => midi.sent.filter(({ bytes }) => bytes[0] === 0xf8).length > 200);
    await stage.press('Control+.', 'stopped');
    await stage.waitFor(() => midi.sent.some(({ bytes }) => bytes[0] === 0xfc));

    const [clock, notes] = [await sentTo(stage, DRUMS), await sentTo(stage, SYNTH)];
    expect(clock.slice(0, 3).map(({ bytes }) => bytes[0])).toEqual([0xf2, 0xfb, 0xf8]);
    expect(new Set(notes.map(({ bytes }) => bytes.join()))).toEqual(
      new Set(['146,60,127', '130,60,0', '146,64,127', '130,64,0', '178,74,127']),
    );
    expect(clock.some(({ time, sentAt }) => time > sentAt)).toBe(true);
    const pulses = clock.filter(({ bytes }) => bytes[0] === 0xf8);
    const firstPulse = 6 * (clock[0].bytes[1] + 128 * clock[0].bytes[2]);
    const downbeat = pulses[96 - (firstPulse % 96)];
    expect(notes.find(({ time, bytes }) => time === downbeat.time && bytes[0] === 146).bytes[1]).toBe(60);
    expect(notesOn(notes)).toEqual([]);
  });

  it('leaves no note on after a mute, a hot-swap or a pulled cable', async () => {
    const stage = await openWithMidi();
    const untilSent = (status, pitch) =>
      stage.waitFor(
        (wanted) => midi.sent.some(({ bytes }) => `${bytes.slice(0, 2)}` === wanted),
        `${status},${pitch}`,
      );
    await stage.play(`bpm(240)\nx: note("50").legato(2).midi('Drum')`);
    await untilSent(0x90, 50);
    await stage.play(`bpm(240)\nx: note("51").midi('Drum')\ny: note("52").legato(100).midi('Synth')`);
    await untilSent(0x90, 52);
    await stage.page.getByLabel('mute track x').click();
    await stage.page.evaluate((port) => midi.unplug(port), SYNTH);
    await stage.page.getByLabel('mute track y').click();
    await stage.untilCycle((await stage.nextBar()) + 3);
    expect(notesOn(await sentTo(stage, DRUMS))).toEqual([]);
    await stage.page.evaluate((port) => midi.plug(port), SYNTH);
    expect(notesOn(await sentTo(stage, SYNTH))).toEqual([]);
  });
});

describe('keyboards and controllers', () => {
  it('play the sound of their channel once, however often they are plugged in', async () => {
    const stage = await openWithMidi();
    await stage.page.getByLabel("The channel's sound").selectOption({ label: 'cbm2: lead' });
    await stage.play('');
    for (const anew of [false, true, false]) {
      await stage.page.evaluate(([port, anew]) => [midi.unplug(port), midi.plug(port, anew)], [SYNTH, anew]);
    }
    const from = await stage.now();
    await send(stage, SYNTH, [0x90, 69, 127]);
    await stage.waitFor(() => tap.report.peak > 0.05);
    await stage.page.evaluate((port) => midi.unplug(port), SYNTH);
    await untilActed(stage, 'release');
    expect(await acted(stage, 'note')).toMatchObject([
      { machine: 'cbm2', note: { sound: 'lead', pitch: 69 } },
    ]);
    expect(peak(await stage.sound(from, await stage.now()))).toBeGreaterThan(0.05);
  });

  it('feed cc(n), move what they have learnt and cue scenes, all into the take', async () => {
    const stage = await openWithMidi();
    const { page } = stage;
    await stage.play(`h: s("hat").gain(slider(0.5, 0, 1))\nscene('a', 99, {})\nscene('b', 99, {})`);
    await page.getByText('Learn', { exact: true }).click();
    await page.keyboard.press('Control+Shift+d');
    for (const [number, name] of ['Slider h.0', 'cbm1 level', 'mute track h'].entries()) {
      await page.getByLabel(name).click();
      await send(stage, SYNTH, [0xb0, number + 1, 0]);
    }
    await send(stage, SYNTH, [0xb0, 1, 127], [0xb0, 2, 127], [0xb0, 3, 127], [0xb0, 3, 0], [0xc0, 1]);
    await untilActed(stage, 'cue');
    expect((await stage.events('acted')).slice(1).filter((action) => action.do !== 'cc')).toMatchObject([
      { do: 'slider', id: 'h.0', value: 1 },
      { do: 'desk', machine: 'cbm1', level: 2 },
      { do: 'mute', track: 'h', on: true },
      { do: 'cue', scene: 'b' },
    ]);
    expect((await acted(stage, 'cc'))[3]).toMatchObject({ number: 1, value: 1 });
    expect(await stage.text()).toContain('slider(1,');
  });
});

describe('without MIDI', () => {
  it("says why, and the computer's keys still record a pattern that plays", async () => {
    const stage = await openPanel(() => Object.assign(navigator, { requestMIDIAccess: undefined }));
    const { page } = stage;
    await page.getByText('Turn on MIDI').click();
    await page.locator('.midi').getByText('no Web MIDI').waitFor();
    await page.getByLabel("The channel's sound").selectOption({ label: 'cbm2: lead' });
    await stage.write('bpm(90)');
    for (const key of ['Control+Shift+y', 'Control+Shift+x', 'x', 'a', 'Control+Shift+x', 'Escape']) {
      await page.keyboard.press(key);
    }
    expect(await stage.text()).toMatch(/^bpm\(90\)\nkeys1: note\("c4 [~_ ]+"\)\.s\("lead"\)\.to\(cbm2\)/);
    expect((await stage.play()).diagnostics).toEqual([]);
  });

  it('says that permission was refused, and keeps its own time', async () => {
    const stage = await openPanel();
    await stage.page.evaluate(() => Object.assign(midi, { refuses: true }));
    await stage.page.getByText('Turn on MIDI').click();
    await stage.page.locator('.midi').getByText('refused').waitFor();
    expect((await stage.play(ticks(4))).lands).toBe(0);
  });
});
