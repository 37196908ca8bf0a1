import { readFileSync } from 'node:fs';

/** The records of one store of the page's library. */
export const stored = ({ page }, store) =>
  page.evaluate(
    (store) =>
      new Promise((resolve) => {
        indexedDB.open('busker').onsuccess = ({ target: { result: database } }) => {
          database.transaction(store).objectStore(store).getAll().onsuccess = ({ target }) => {
            database.close();
            resolve(target.result);
          };
        };
      }),
    store,
  );

export const storedTexts = async (stage) => (await stored(stage, 'sets')).map(({ source }) => source).sort();

export const button = ({ page }, name) => page.getByRole('button', { name, exact: true });

export const notice = ({ page }, words) => page.locator('.notice', { hasText: words }).waitFor();

export async function reload({ page }) {
  await page.reload();
  await page.waitForSelector('.cm-content');
}

/** The file that an action downloads. */
export async function downloadOf({ page }, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Opens files, given by name, with Ctrl+O. */
export async function pick({ page }, files) {
  const chooser = page.waitForEvent('filechooser');
  // A round trip, so that the browser is listening for the picker before the key opens it.
  await page.title();
  await page.keyboard.press('Control+o');
  await (await chooser).setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}
