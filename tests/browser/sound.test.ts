import { describe, expect, it } from 'vitest';
import { ending, onsets, peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

const LONG_NOTE = 'pad: note("c3").s("lead").to(cbm2)';

describe('sound on the stage', () => {
  it.each([
    ['stop', 'Control+.'],
    ['panic', 'Control+,'],
  ])('silences a long note at a %s', async (_name, key) => {
    const stage = await rig.open();
    await stage.play(`bpm(10)\n${LONG_NOTE}`);
    expect(peak(await stage.soundOfCycles(0.01, 0.02))).toBeGreaterThan(0.05);
    await stage.act(key);
    const told = await stage.now();
    expect(peak(await stage.sound(told + 0.3, told + 0.6))).toBe(0);
  });

  it.each([
    ['muted', (stage) => stage.act('Control+m')],
    ['deleted', (stage) => stage.play('', 'Control+Shift+Enter')],
  ])('lets a long note end on time when its track is %s', async (_name, change) => {
    const stage = await rig.open();
    await stage.play(LONG_NOTE);
    await stage.untilCycle(1.1);
    await change(stage);
    const end = Math.ceil((await stage.events('acted')).at(-1).at);
    expect(ending(await stage.soundOfCycles(end - 1, end + 0.5), 0.01)).toBeCloseTo(2, 0.7);
  });

  it('shows why one machine has jammed and resets it, while another plays on', async () => {
    const stage = await rig.open();
    await stage.play(`routine('jam', cbm1, \`.byte $02\`)\n${ticks(4)}\nbad: s("<jam ~!999>").to(cbm1)`);
    const fault = stage.page.getByRole('figure', { name: 'cbm1' }).getByRole('alert');
    expect(await fault.textContent()).toMatch(/\$02/);
    await stage.page.getByRole('button', { name: 'Reset cbm1' }).click();
    await fault.waitFor({ state: 'detached' });
    await expectTicks(stage, 1, Array(await stage.nextBar()).fill(4));
  });

  it('resumes after an interruption with one key, and with no burst of old notes', async () => {
    const stage = await rig.open();
    await stage.play(ticks(8));
    await stage.untilCycle(1.2);
    await stage.page.evaluate(() => tap.outputs[0].context.suspend());
    const notice = stage.page.getByText('The sound was interrupted');
    await notice.waitFor();
    await stage.page.waitForTimeout(1000);
    await stage.page.keyboard.press('ArrowLeft');
    await notice.waitFor({ state: 'detached' });
    // The browser may cut a tick in two as it suspends, so ticks are only counted up to the next bar.
    const bar = await stage.nextBar();
    expect(onsets(await stage.soundOfCycles(0.99, bar - 0.01), 0.01, 0.08)).toHaveLength(8 * (bar - 1));
    await expectTicks(stage, bar, [8]);
  });

  it('says what is needed when it is opened over plain HTTP on a LAN', async () => {
    const context = await rig.browser.newContext();
    await context.route('http://stage.test/**', async (route) => {
      const response = await fetch(new URL(new URL(route.request().url()).pathname, rig.server.url));
      await route.fulfill({
        contentType: response.headers.get('content-type'),
        body: Buffer.from(await response.arrayBuffer()),
      });
    });
    const stage = await rig.open({ url: 'http://stage.test/', context });
    await stage.page.keyboard.press('Control+Enter');
    expect(await stage.page.getByRole('log').textContent()).toMatch(/localhost or HTTPS.*busker play --lan/);
    await context.close();
  });
});
