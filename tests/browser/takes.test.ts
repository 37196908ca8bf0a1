import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatTake, parseTake } from '../../src/sequencer/take.ts';
import { folderOf } from '../support/folder.ts';
import { onsets, peak } from '../support/measure.ts';
import { renderSound } from '../support/perform.ts';
import { useBrowser } from './support/browser.ts';
import { button, downloadOf, notice, pick, stored, storedTexts } from './support/library.ts';

const rig = useBrowser();
// With this much buffer a gesture is stamped far enough ahead for the slowest machine.
const roomyDevice = () => Object.defineProperty(AudioContext.prototype, 'baseLatency', { get: () => 0.6 });
const open = (options = {}) => rig.open({ serviceWorkers: 'block', before: roomyDevice, ...options });

const latestSection = async (stage) => (await stage.events('sections')).at(-1).at(-1);

function firstDifference(actions, cycles, { samples, rate }) {
  // A band-limited note begins a few samples before its time, so the bar after is wanted too.
  const rendered = renderSound(actions, cycles + 1, { sampleRate: rate }).left;
  return samples.findIndex((sample, frame) => sample !== rendered[frame]);
}

describe('a take', () => {
  it('renders the very samples that the browser played', async () => {
    const stage = await open();
    const set =
      'bpm(240)\nscene(\'a\', 9, { k: s("kick*4").gain(slider(1, 0, 1)) })\nscene(\'b\', 9, { h: s("hat*8") }, { bpm: 200 })';
    await stage.play(set);
    const start = await stage.secondsAt(0);
    await stage.untilSeconds(start);
    await stage.press('Control+Shift+ArrowDown', 'acted');
    await stage.page.getByLabel('cbm1 level').fill('0.6');
    await stage.play('oops(');
    await stage.play(`c: s("~ clap")\n${set}`);
    await stage.press('Control+2', 'acted');
    const end = Math.ceil((await stage.events('acted')).at(-1).at) + 1;
    const heard = await stage.sound(start, await stage.secondsAt(end));
    await stage.press('Control+.', 'stopped');

    await expect.poll(async () => (await stored(stage, 'takeParts')).at(-1)?.text).toContain('stop');
    await stage.page.keyboard.press('Control+Shift+j');
    const { name, bytes } = await downloadOf(stage, () => button(stage, 'Download').click());
    const { actions, problems } = parseTake(String(bytes));
    expect([name, problems]).toEqual([expect.stringMatching(/^welcome [\d -]+\.take$/), []]);
    expect(actions.map((action) => action.do).join(' ')).toBe(
      'evaluate slider desk evaluate evaluate cue stop',
    );
    expect(peak(heard)).toBeGreaterThan(0.1);
    expect(firstDifference(actions, end, heard)).toBe(-1);
  });

  const TAKE = [
    { at: 0, do: 'evaluate', source: 'bpm(240)\ns("kick*4")' },
    { at: 1.5, do: 'evaluate', source: 'bpm(240)\ns("clap*3")' },
    { at: 2.2, do: 'desk', machine: 'cbm2', level: 0.5 },
    { at: 900, do: 'evaluate', source: 's("zap")' },
  ];

  it('replays with its text while the page is blocked, and typing takes it over', async () => {
    const stage = await open();
    await stage.write('// mine');
    await pick(stage, { 'gig.take': `${formatTake(TAKE)}{"at":901,"do":"eval` });
    await notice(stage, 'Line 6: The take is cut off');
    await button(stage, 'Replay').click();
    await stage.page.getByText('Replaying gig').waitFor();
    const end = await stage.secondsAt(3);
    await stage.page.evaluate((end) => {
      while (tap.outputs[0].context.currentTime < end);
    }, end);
    expect(firstDifference(TAKE, 3, await stage.sound(await stage.secondsAt(0), end))).toBe(-1);
    expect(await stage.text()).toBe(TAKE[1].source);
    await stage.page.getByRole('img', { name: 'cbm2 screen' }).waitFor();
    await stage.press('Control+.', 'stopped');
    await expect.poll(() => stage.text()).toBe('// mine');
    expect(await stored(stage, 'takes')).toHaveLength(1);

    await stage.page.getByLabel('from bar').fill('4');
    await stage.press('Enter', 'started');
    await expect.poll(() => stage.text()).toBe(TAKE[1].source);
    await stage.play('s("tom")');
    await expect.poll(() => storedTexts(stage)).toEqual(['// mine', 's("tom")']);
    await expect.poll(async () => (await stored(stage, 'takes')).length).toBe(2);
    expect((await stage.events('started')).map(({ cycle }) => cycle)).toEqual([0, 3]);
  });
});

describe('an export', () => {
  it('gives the bytes of busker render while the show goes on', async () => {
    const stage = await open();
    const set = 'bpm(240)\nscene(\'a\', 2, { k: s("kick:1*4") })';
    await stage.play(set);
    const exported = async (product) => {
      await stage.page.keyboard.press('Control+e');
      await stage.page.getByRole('radio', { name: product }).check();
      return downloadOf(stage, () => stage.page.keyboard.press('Enter'));
    };
    const [mix, stems, midi] = [await exported(/^Mix/), await exported(/^Stems/), await exported(/^MIDI/)];
    expect([mix, stems, midi].map(({ name }) => name)).toEqual([
      'welcome.wav',
      'welcome stems.zip',
      'welcome.mid',
    ]);
    const bars = Math.ceil((await stage.now()) - (await stage.secondsAt(0)));
    const beats = onsets(await stage.soundOfCycles(0, bars), 0.05);
    expect(beats.map((seconds) => Math.round(seconds * 100))).toEqual(
      Array.from({ length: bars * 4 }, (_, beat) => beat * 25),
    );

    const sizesOnDisk = await stage.page.evaluate(async () => {
      const sizes = [];
      const root = await (await navigator.storage.getDirectory()).getDirectoryHandle('busker-exports');
      for await (const folder of root.values()) {
        for await (const file of folder.values()) sizes.push((await file.getFile()).size);
      }
      return sizes;
    });
    expect(sizesOnDisk).toContain(stems.bytes.length);

    const path = folderOf({ 'a.busk': set });
    execFileSync(process.execPath, ['dist/cli/busker.js', 'render', path('a.busk'), '-o', path('a.wav')]);
    expect(mix.bytes.equals(readFileSync(path('a.wav')))).toBe(true);
  });
});

describe('rehearsal', () => {
  const SET =
    'bpm(240)\nscene(\'<i>one</i>\', 60, { k: s("~") })\nscene(\'two\', 30, { k: s("~") }, { bpm: 120 })';

  it('shows the running order, and cues, holds, loops, slows and starts anywhere', async () => {
    const stage = await open();
    const { page } = stage;
    const line = () => page.locator('.order-line').textContent();
    await stage.write(SET);
    await expect.poll(line).toBe('2 scenes90 bars · 2:00');
    await page.keyboard.press('Control+j');
    await page.getByLabel('Bar to play from').fill('65');
    await stage.press('Enter', 'started');
    await expect
      .poll(() => latestSection(stage))
      .toMatchObject({ cps: 0.5, scene: { name: 'two', start: -4 } });
    await expect.poll(line).toMatch(/^two\d+ bars leftbar \d+ of 90 · 1:\d\d of 2:00$/);

    await page.getByRole('list', { name: 'Scenes' }).getByText('<i>one</i>').click();
    await expect.poll(line).toMatch(/^<i>one<\/i>/);
    await page.keyboard.press('Control+Shift+h');
    await page.getByLabel('Speed').fill('50');
    await page.getByLabel('Last bar of the loop').fill('2');
    await page.keyboard.press('Enter');
    await expect
      .poll(() => latestSection(stage))
      .toMatchObject({ hold: true, cps: 0.5, loop: { from: 0, to: 2 } });
    await button(stage, 'hold ×').click();
    await page.keyboard.press('F4');
    await expect
      .poll(() => latestSection(stage))
      .toMatchObject({ hold: false, cps: 0.25, scene: { name: 'two' } });
  });

  it('counts in, and clicks', async () => {
    const stage = await open();
    await stage.page.keyboard.press('Control+j');
    for (const name of ['Count-in', 'Click']) await button(stage, name).click();
    await stage.play(SET);
    const clicks = onsets(await stage.soundOfCycles(-1, 1));
    expect(clicks.map((seconds) => Math.round(seconds * 100))).toEqual([0, 25, 50, 75, 100, 125, 150, 175]);
  });
});
