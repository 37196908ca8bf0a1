import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch } from './launch.ts';
import { serve } from './serve.ts';
import { StagePage } from './stage-page.ts';
import { installTap } from './tap.ts';

/**
 * Gives a test file one server and one browser. Each `open` is a fresh profile unless it is given a `context`.
 * After each test its pages are closed, and an uncaught error in any of them fails it.
 */
export function useBrowser({ flags = [], words = [] } = {}) {
  const contexts = [];
  const pages = [];
  const rig = {
    /** `before` runs in the page ahead of Busker, and `ready` is a selector to wait for. */
    async open({ path = '', url = rig.server.url, before, context, ready = '.cm-content', ...options } = {}) {
      const profile =
        context ?? (await rig.browser.newContext({ viewport: { width: 1280, height: 720 }, ...options }));
      if (!context) {
        contexts.push(profile);
        profile.setDefaultTimeout(90_000);
        await profile.addInitScript(installTap);
      }
      const stage = new StagePage(await profile.newPage());
      pages.push(stage);
      if (before) await stage.page.addInitScript(before);
      await stage.page.goto(new URL(path, url).href);
      await stage.page.waitForSelector(ready);
      return stage;
    },
  };
  beforeAll(async () => {
    rig.server = await serve(...words);
    rig.browser = await launch(flags);
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(pages.splice(0).flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(async () => {
    await rig.browser?.close();
    await rig.server?.stop();
  });
  return rig;
}
