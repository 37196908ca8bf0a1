import { expect, test } from 'vitest';
import stored from '../stage/fixtures/settings-version-1.json' with { type: 'json' };
import { useBrowser } from './support/browser.ts';
import { installFakeMidi } from './support/fake-midi.ts';

const rig = useBrowser();

function openWithSettings(options) {
  const localStorage = Object.entries(stored).map(([name, value]) => ({ name, value }));
  const origins = [{ origin: new URL(rig.server.url).origin, localStorage }];
  return rig.open({ storageState: { cookies: [], origins }, ...options });
}

test("a stage's settings of version 1 open whole", async () => {
  const { page } = await openWithSettings({ before: installFakeMidi });
  const scale = () => page.evaluate(() => document.documentElement.style.getPropertyValue('--text-scale'));
  await expect.poll(async () => Number(await scale())).toBeCloseTo(1.21);
  await page.getByText('The chosen output is not there').waitFor();

  await page.getByRole('tab', { name: 'Output' }).click();
  for (const label of ['Use a long buffer', 'Give each machine a channel'])
    expect(await page.getByLabel(label).isChecked(), label).toBe(true);
  await page.getByRole('tab', { name: 'Show' }).click();
  for (const label of ['At most three flashes', 'CRT'])
    expect(await page.getByLabel(label).isChecked(), label).toBe(false);
  expect(await page.getByLabel('Offset').inputValue()).toBe('-40');
});

test("a host's settings of version 1 open whole", async () => {
  const link = () => /^Join: (\S+)\n/m.exec(rig.server.output())?.[1];
  await expect.poll(link).toBeDefined();
  const { page } = await openWithSettings({ path: link(), ready: '.host-machines input' });
  expect(await page.getByLabel('Name').inputValue()).toBe('laptop');
  expect(await page.getByLabel('Trim').inputValue()).toBe('7');
  expect(await page.getByLabel('cbm3').isChecked()).toBe(true);
});
