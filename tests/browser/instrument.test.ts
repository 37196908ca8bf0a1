import { describe, expect, it } from 'vitest';
import { peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { pick } from './support/library.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

async function peakOfNextBar(stage) {
  const bar = (await stage.nextBar()) + 1;
  return peak(await stage.soundOfCycles(bar, bar + 0.5));
}

describe('the editor as an instrument', () => {
  it('completes a sound, and explains a word on hover with an example', async () => {
    const stage = await rig.open();
    const { page } = stage;
    await stage.write('');
    await page.keyboard.type('s("sna');
    await page.locator('.cm-completionInfo', { hasText: 'snare:0 to snare:7' }).waitFor();
    await page
      .getByRole('option', { name: /^snare/ })
      .first()
      .click();
    expect(await stage.text()).toBe('s("snare")');
    await stage.write('s("snare").palindrome()');
    await page.getByText('palindrome', { exact: true }).hover();
    expect(await page.locator('.cm-tooltip-hover pre').textContent()).toContain('.palindrome()');
  });

  it('finds an entry of the reference and plays its example beside the set', async () => {
    const stage = await rig.open();
    await stage.play(ticks(4));
    await stage.page.keyboard.press('F2');
    await stage.waitFor(() => document.activeElement.ariaLabel === 'Search the reference');
    await stage.page.keyboard.type('henke kick');
    await stage.page.keyboard.press('Enter');
    await stage.waitFor(() =>
      tap.outputs[1]?.blocks.some(({ samples }) => samples.some((sample) => sample > 0.1)),
    );
    await expectTicks(stage, await stage.nextBar(), [4]);
    expect(await stage.events('evaluated')).toHaveLength(1);
    await stage.page.keyboard.press('Control+.');
    await stage.waitFor(() => tap.outputs[1].context.state === 'closed');
  });

  it('leaves the focus in the text when a panel arrives after the performer has gone back to typing', async () => {
    const stage = await rig.open({ serviceWorkers: 'block' });
    const { page } = stage;
    await stage.write('// one');
    const held = [];
    await page.route('**/assets/*.js', (route) => held.push(route));
    await page.keyboard.press('F2');
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await page.keyboard.type('not for the set');
    await page.keyboard.press('Escape');
    await page.unroute('**/assets/*.js');
    await page.getByLabel('Search the reference').waitFor();
    await page.keyboard.type(' two');
    expect(await stage.text()).toBe('// one two');
  });

  it('mutes and solos the track at the cursor', async () => {
    const stage = await rig.open();
    await stage.play(`bpm(240)\nkick: s("kick:1*4")\n${ticks(4)}`);
    expect(await stage.act('Control+Shift+m')).toMatchObject({ do: 'solo', track: 'tick', on: true });
    await expectTicks(stage, (await stage.nextBar()) + 1, [4]);
    await stage.page.getByRole('button', { name: 'solo track tick', pressed: true }).waitFor();
    expect(await stage.act('Control+Shift+m')).toMatchObject({ do: 'solo', on: false });
    await stage.page.keyboard.press('ArrowUp');
    expect(await stage.act('Control+m')).toMatchObject({ do: 'mute', track: 'kick', on: true });
    await expect
      .poll(() =>
        stage.page
          .locator('.track-silent')
          .allTextContents()
          .then((parts) => parts.join('')),
      )
      .toBe('kick: s("kick:1*4")');
  });

  it('taps a tempo and nudges a slider by key', async () => {
    const stage = await rig.open();
    await stage.play(`${ticks(4)}.gain(slider(0.5, 0, 1))`);
    expect(await stage.act('Control+Shift+ArrowUp')).toMatchObject({
      do: 'slider',
      id: 'tick.0',
      value: 0.52,
    });
    expect(await stage.text()).toContain('slider(0.52, 0, 1)');
    await stage.page.evaluate(() => {
      for (const value of [0, 400, 800]) {
        const tap = new KeyboardEvent('keydown', { key: 'b', ctrlKey: true });
        dispatchEvent(Object.defineProperty(tap, 'timeStamp', { value }));
      }
    });
    await expect
      .poll(() => stage.page.getByRole('button', { name: 'Tempo' }).textContent())
      .toContain('150.0');
  });

  it('keeps the sliders of a set that is opened apart from those of the set that plays', async () => {
    const stage = await rig.open();
    await stage.play(`${ticks(4)}.gain(slider(0.5, 0, 1))`);
    await pick(stage, { 'other.busk': 'tick: s("hat").gain(slider(0.2, 0, 1))' });
    await expect.poll(() => stage.page.locator('.cm-content input').inputValue()).toBe('0.2');
    await stage.page.keyboard.press('Control+Shift+ArrowUp');
    await expect.poll(() => stage.text()).toContain('slider(0.22, 0, 1)');
    await stage.play();
    expect((await stage.events('acted')).map((action) => action.do)).not.toContain('slider');
    expect(await stage.act('Control+Shift+ArrowUp')).toMatchObject({ do: 'slider', value: 0.24 });
  });

  it('runs a command from the list of keys, and remembers the size of the text', async () => {
    const { page } = await rig.open();
    const size = () =>
      page.locator('.cm-content').evaluate((text) => Number.parseFloat(getComputedStyle(text).fontSize));
    const usual = await size();
    await page.keyboard.press('Control+=');
    await page.keyboard.press('F1');
    await page.getByRole('option', { name: 'Stop Ctrl+.' }).waitFor();
    await page.keyboard.type('text larger');
    await page.keyboard.press('Enter');
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('The set');
    await page.reload();
    expect((await size()) / usual).toBeCloseTo(1.21, 2);
  });

  it('works the desk from the keyboard', async () => {
    const stage = await rig.open();
    const { page } = stage;
    await stage.play('bpm(240)\ns("kick:1*4")');
    const full = await peakOfNextBar(stage);
    await page.keyboard.press('Control+Shift+d');
    await stage.waitFor(() => document.activeElement.role === 'tabpanel');
    while ((await page.evaluate(() => document.activeElement.ariaLabel)) !== 'cbm1 level')
      await page.keyboard.press('Tab');
    await stage.act('PageDown');
    const { level } = await stage.act('PageDown');
    expect(level).toBeLessThan(0.5);
    expect((await peakOfNextBar(stage)) / full).toBeCloseTo(level, 1);
    await page.keyboard.press('Tab');
    expect(await stage.act('Space')).toMatchObject({ do: 'desk', machine: 'cbm1', mute: true });
    expect(await peakOfNextBar(stage)).toBe(0);
    await page.keyboard.press('Escape');
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('The set');
  });

  it('inspects a chip, and opens a built-in sound as a routine that plays the same', async () => {
    const stage = await rig.open();
    const { page } = stage;
    await stage.play('bpm(240)\ns("zap*2").to(cbm1)');
    const builtIn = await peakOfNextBar(stage);
    await page.keyboard.press('F7');
    expect(await page.getByRole('region', { name: 'Registers' }).textContent()).toMatch(
      /PC\$[\dA-F]{4}.*Load \d+%/,
    );
    expect(await page.getByRole('region', { name: 'Disassembly' }).textContent()).toMatch(
      /[\dA-F]{4} +[A-Z]{3}/,
    );
    await stage.write('bpm(240)\ns("zap*2").to(cbm1)');
    for (let step = 0; step < 14; step++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Control+Shift+e');
    await page.getByText('Play it with s("my_zap").to(cbm1)').waitFor();
    for (const key of ['Control+Home', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowRight'])
      await page.keyboard.press(key);
    await page.keyboard.insertText('my_');
    const { source, diagnostics } = await stage.play();
    expect(source).toContain('s("my_zap*2")');
    expect(diagnostics).toEqual([]);
    expect(await peakOfNextBar(stage)).toBeCloseTo(builtIn, 1);
  });

  it('shows the load and the underruns', async () => {
    const stage = await rig.open();
    await stage.play();
    await expect
      .poll(() => stage.page.locator('.status').textContent())
      .toMatch(/kHz.*load \d+%underruns (\d+|unknown)/);
    // A fast machine's load rounds to 0%, so the bar beside the figure is what must move.
    await stage.waitFor(
      () => Number.parseFloat(document.querySelector('.load').style.getPropertyValue('--load')) > 0,
    );
  });
});
