import { expect, test } from 'vitest';
import { LIVE, useVenue } from '../network/support/use-venue.ts';
import { onsets, peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { moves, projectorOf } from './support/projector.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

const placeOf = async (stage, machine) =>
  (await stage.events('overview')).at(-1)?.hosts.find(({ machines }) => machines.includes(machine))?.name;

async function untilPlace(stage, machine, name) {
  await expect.poll(() => placeOf(stage, machine)).toBe(name);
  return stage.nextBar();
}

const shownOn = ({ page }) => page.locator('.display').getAttribute('aria-label');

const isLit = (page, machine) =>
  page.getByRole('img', { name: `${machine} screen` }).evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.some((value, index) => index % 4 === 1 && value > 100);
  });

test(
  'busker host plays through a blocked page, is listed, gives up its machine and survives a reload',
  LIVE,
  async () => {
    const venue = useVenue();
    const server = await venue.play();
    const stage = await rig.open({ url: server.url });
    const { page } = stage;
    const host = venue.host(server.link, 'cbm3', '--name', '<b>pi</b>');
    await host.says(/Playing: cbm3/);
    await stage.play(ticks(4));
    await stage.untilCycle(0);
    const first = await untilPlace(stage, 'cbm3', '<b>pi</b>');
    await page.evaluate(() => {
      for (const end = performance.now() + 5000; performance.now() < end; );
    });
    const after = await stage.nextBar();
    expect(peak(await stage.soundOfCycles(first, after))).toBe(0);
    await expect.poll(() => isLit(page, 'cbm3')).toBe(true);
    const projector = await projectorOf(rig, stage, '&machine=cbm3');
    await moves(projector);
    await projector.close();

    await page.keyboard.press('Control+Shift+F');
    await expect
      .poll(() => page.getByRole('row').last().innerText())
      .toMatch(/<b>pi<\/b>\s+cbm3\s+[\d.]+ ms\s+[\d.]+ ms\s+\d+%\s+\d+/);
    await page.getByLabel('cbm3 plays on').selectOption('Stage');
    await expectTicks(stage, await untilPlace(stage, 'cbm3', undefined), [4]);

    await page.reload();
    await host.says(/Playing: nothing[\s\S]*Playing: cbm3/);
    expect(await host.stop()).toBe(0);
    expect(onsets(host.recording(), 0.01, 0.01).length).toBeGreaterThanOrEqual(4 * (after - first));
  },
);

test('over HTTPS, one browser plays a machine and another shows every screen', LIVE, async () => {
  const server = await useVenue().play('--lan');
  const open = (url, ready?) => rig.open({ path: url, ready, ignoreHTTPSErrors: true });
  const stage = await open(server.url);
  const player = await open(server.link, '.host-machines input');
  await player.page.getByLabel('Name').fill('laptop');
  await player.page.getByLabel('cbm3').check();
  await player.page.getByRole('button', { name: 'Play these machines' }).click();
  await expect.poll(() => placeOf(stage, 'cbm3')).toBe('laptop');
  await stage.play(`${ticks(4)}\ns("kick").to(cbm1)`);
  await stage.untilCycle(await untilPlace(stage, 'cbm3', 'laptop'));

  const from = await player.now();
  const heard = onsets(await player.sound(from, from + 3), 0.01, 0.01);
  expect(heard.length).toBeGreaterThanOrEqual(4);
  expect((await stage.report()).machines.map(({ name }) => name).sort()).toEqual(['cbm1', 'cbm3']);
  await expect.poll(() => shownOn(player)).toMatch(/^(grid: )?cbm3$/);

  const projector = await open(server.link, '.host-machines input');
  await projector.page.getByRole('button', { name: 'Projector only' }).click();
  await expect.poll(() => shownOn(projector)).toMatch(/cbm1, cbm3|cbm3, cbm1/);
});

test('a browser stage and a browser host meet at Mosquitto, and a wrong link says what is wrong', async () => {
  const venue = useVenue();
  const server = await venue.play('--broker', (await venue.mosquitto()).url);
  const stage = await rig.open({ url: server.url });
  await rig.open({ path: server.link, ready: '.host-machines input' });
  await expect.poll(() => stage.page.getByText('1 host').count()).toBe(1);
  await rig.open({ path: '?view=host', ready: 'text=The Join link has no token' });
  await rig.open({
    path: `?view=host#token=${'0'.repeat(44)}`,
    ready: "text=does not accept the link's token",
  });
});
