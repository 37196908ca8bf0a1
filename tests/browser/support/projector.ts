import { expect } from 'vitest';

export const SMALL = { width: 320, height: 180 };

export async function projectorOf(rig, stage, query = '') {
  const { page } = await rig.open({
    url: stage.page.url(),
    path: `?view=projector${query}`,
    context: stage.page.context(),
    ready: 'canvas',
  });
  await page.setViewportSize(SMALL);
  return page;
}

export const shows = (page, name) => page.getByRole('img', { name, exact: true }).waitFor();

/** Waits for the picture to change a few times. */
export async function moves(page) {
  const pictures = new Set();
  await expect
    .poll(
      async () => pictures.add(await page.evaluate(() => document.querySelector('canvas').toDataURL())).size,
    )
    .toBeGreaterThan(3);
}
