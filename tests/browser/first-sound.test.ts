import { describe, expect, it } from 'vitest';
import { peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';

const rig = useBrowser();

describe('a fresh stage', () => {
  it('plays its piece on three 6502s when the first action is a key', async () => {
    const stage = await rig.open();
    const { diagnostics } = await stage.play();
    expect(diagnostics).toEqual([]);
    expect(peak(await stage.soundOfCycles(0, 1))).toBeGreaterThan(0.2);
    for (const name of ['cbm1', 'cbm2', 'cbm3'])
      await stage.page.getByRole('img', { name: `${name} screen` }).waitFor();
    await stage.page.locator('.step-lit').first().waitFor();
  });
});
