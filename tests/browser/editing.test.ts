import { describe, expect, it } from 'vitest';
import { cycleAt } from '../../src/bus/timeline.ts';
import { useBrowser } from './support/browser.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

const problems = ({ page }) => page.getByRole('status', { name: 'Problems' }).textContent();
const litText = async ({ page }) => (await page.locator('.step-lit').allTextContents()).join(' ');

/** Sends a key as a layout other than the American one would. */
async function strike({ page }, { ctrl = false, alt = false, shift = false, ...key }) {
  const session = await page.context().newCDPSession(page);
  const modifiers = Number(alt) + 2 * Number(ctrl) + 8 * Number(shift);
  await session.send('Input.dispatchKeyEvent', { type: 'keyDown', modifiers, ...key });
  await session.send('Input.dispatchKeyEvent', { type: 'keyUp', modifiers, ...key, text: undefined });
}

describe('editing while the music plays', () => {
  it('lands an edit made on beat 3 on the next bar', async () => {
    const stage = await rig.open();
    await stage.play(ticks(4));
    await stage.write(ticks(8));
    await stage.untilCycle((await stage.nextBar()) + 0.5);
    const { lands } = await stage.play();
    expect(lands).toBe(Math.ceil((await stage.events('acted')).at(-1).at));
    await expectTicks(stage, lands - 1, [4, 8]);
  });

  it('keeps none of the lines that are typed over, and still wraps them in brackets', async () => {
    const stage = await rig.open();
    const session = await stage.page.context().newCDPSession(stage.page);
    const nodesAfter = async (edits) => {
      for (let edit = 0; edit < edits; edit++) await stage.write(`s("hat*${edit + 1}")\n`.repeat(20));
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Memory.getDOMCounters')).nodes;
    };
    const before = await nodesAfter(3);
    expect((await nodesAfter(20)) - before).toBeLessThan(1000);
    await stage.write('a\nb');
    await stage.page.keyboard.press('ControlOrMeta+a');
    await stage.page.keyboard.type('(');
    expect(await stage.text()).toBe('(a\nb)');
  });

  it('shows a change as pending until it lands', async () => {
    const stage = await rig.open();
    await stage.play(ticks(4));
    await stage.untilCycle(0.1);
    await stage.play(`${ticks(4)}\nquantize(64)`);
    await stage.page.getByText(/^Pending: lands in \d+ beats/).waitFor();
    expect(await stage.page.locator('.line-pending').allTextContents()).toEqual(['quantize(64)']);
    await stage.play(ticks(8));
    await expect.poll(() => stage.page.locator('.pending, .line-pending').count()).toBe(0);
  });

  it('underlines an error as it is typed, and names the cause when it is played', async () => {
    const stage = await rig.open();
    await stage.play(ticks(4));
    await stage.write('s("kik*4")');
    await expect.poll(() => stage.page.locator('.cm-lintRange-error').allTextContents()).toEqual(['kik']);
    expect(await problems(stage)).toMatch(/^1:4 .*'kick'/);
    for (const [source, cause] of [
      ['s("[[hat*100]*100]*100")', /4,?096|too much/],
      ['s("hat(9,8)")', /9.*8/],
    ]) {
      await stage.play(source);
      await expect.poll(() => problems(stage)).toMatch(cause);
      expect(await problems(stage)).toContain('The old music plays on.');
    }
    await expectTicks(stage, 1, Array(await stage.nextBar()).fill(4));
  });

  it('silences only the track that fails in its third bar, and says why', async () => {
    const stage = await rig.open();
    await stage.play(`${ticks(4)}\nwild: s("kick").gain(0).fast("<1 1 9999>")`);
    await expect.poll(() => problems(stage)).toContain("'wild' is silent from bar 3.");
    await expectTicks(stage, 1, [4, 4, 4]);
  });

  it('keeps the light on its step through edits, and outlives the deletion of all the text', async () => {
    const stage = await rig.open();
    await stage.play('s("clap*2")');
    await expect.poll(() => litText(stage)).toBe('clap');
    await stage.page.keyboard.press('Control+Home');
    await stage.page.keyboard.insertText('// three more\n// lines\n\n');
    await stage.untilCycle((await stage.nextBar()) + 0.1);
    await expect.poll(() => litText(stage)).toBe('clap');
    await stage.write('');
    await stage.untilCycle((await stage.nextBar()) + 0.1);
    expect(await litText(stage)).toBe('');
  });

  it('plays code with curly quotes and no-break spaces, and lights the right word', async () => {
    const stage = await rig.open();
    await stage.play('tick:\u00a0s(“hat\u00a0hat”).fast(2)');
    await expect.poll(() => litText(stage)).toBe('hat');
    await expectTicks(stage, 1, [4]);
  });

  it('stops from a French keyboard, with Shift or without, and from a German one', async () => {
    const stage = await rig.open();
    await stage.write(ticks(4));
    const keys = [
      { key: '.', code: 'Comma', shift: true },
      { key: ';', code: 'Comma' },
      { key: '.', code: 'Period' },
    ];
    for (const [index, key] of keys.entries()) {
      await stage.play();
      await strike(stage, { ...key, ctrl: true });
      await expect.poll(() => stage.events('stopped')).toHaveLength(index + 1);
    }
  });

  it('leaves AltGr and Option to type brackets', async () => {
    const stage = await rig.open();
    const taken = await stage.page.evaluate(() =>
      [...'[]{}\\|~@<>'].flatMap((key) =>
        ['Digit8', 'Digit0', 'Minus', 'Comma', 'Period', 'KeyM', 'KeyB'].flatMap((code) =>
          [true, false]
            .filter((ctrlKey) => {
              const event = new KeyboardEvent('keydown', {
                key,
                code,
                ctrlKey,
                altKey: true,
                bubbles: true,
                cancelable: true,
              });
              return !document.querySelector('.cm-content').dispatchEvent(event);
            })
            .map(() => `${key} ${code}`),
        ),
      ),
    );
    expect(taken).toEqual([]);
    await stage.write('');
    await strike(stage, { key: '[', code: 'Digit8', alt: true, text: '[' });
    expect(await stage.text()).toBe('[]');
  });

  it('changes the next note when a slider in a nested call is dragged, with no evaluation', async () => {
    const stage = await rig.open();
    const { page } = stage;
    await stage.play(`${ticks(8)}.every(1, x => x.gain(saw.range(0, 0).add(slider(0, 0, 1))))`);
    await stage.untilCycle(0.1);
    const box = await page.getByRole('slider', { name: 'Slider tick.0' }).boundingBox();
    await page.mouse.move(box.x + 3, box.y + box.height / 2);
    await page.mouse.down();
    await page.mouse.move(box.x + box.width + 20, box.y, { steps: 5 });
    await page.mouse.up();
    await expect
      .poll(async () => (await stage.events('acted')).at(-1))
      .toMatchObject({ do: 'slider', value: 1 });
    expect(await stage.text()).toContain('slider(1, 0, 1)');
    expect(await stage.events('evaluated')).toHaveLength(1);

    // The sequencer stamps the move with the earliest cycle that it can change. The note after that has it.
    const { at } = (await stage.events('acted')).at(-1);
    const next = (await stage.events('steps'))
      .flatMap(({ steps }) => steps)
      .findLast(({ begin }) => begin === Math.ceil(at * 8) / 8);
    expect(next.play.note.controls.gain).toBe(1);
    expect(at).toBeLessThan(cycleAt(await stage.timeline(), (await stage.now()) + 0.05));
    await expectTicks(stage, await stage.nextBar(), [8]);
  });
});
