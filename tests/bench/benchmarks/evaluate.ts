import { launch } from '../../browser/support/launch.ts';
import { serve } from '../../browser/support/serve.ts';
import { StagePage } from '../../browser/support/stage-page.ts';
import { installTap } from '../../browser/support/tap.ts';
import { onsets } from '../../support/measure.ts';
import { setOf } from '../long-set.ts';
import { type Benchmark, figure, median, report } from '../measure.ts';

const WARM_UPS = 4;
const ROUNDS = 11;
const TARGET_MS = 50;

/** 200 lines, of which only a probe is heard. It has a step every 2 ms, so that it sounds as soon as it may. */
const probed = (isOn) => `const probe = machine('avr')
desk(probe, { solo: true })
${isOn ? '' : '_'}probing: note("c6*1024").s("square").attack(0).to(probe)
${setOf(20)}`;

async function keyToSound(stage, pauses) {
  await stage.play(probed(false), 'Control+Shift+Enter');
  if (pauses) await stage.write(probed(true));
  await stage.untilSeconds((await stage.now()) + 1);
  if (!pauses) await stage.write(probed(true));
  await stage.play(undefined, 'Control+Shift+Enter');
  const pressed = await stage.page.evaluate(() => window.pressed);
  return 1000 * onsets(await stage.sound(pressed, pressed + 0.5), 0.001)[0];
}

export const benchmark: Benchmark = async () => {
  const [server, browser] = [await serve(), await launch()];
  try {
    const stage = new StagePage(await browser.newPage());
    await stage.page.addInitScript(installTap);
    await stage.page.addInitScript(() =>
      addEventListener(
        'keydown',
        () => Object.assign(window, { pressed: tap.outputs[0]?.context.currentTime }),
        true,
      ),
    );
    await stage.page.goto(server.url);
    for (const [pauses, when] of [
      [true, 'after a pause'],
      [false, 'straight after the edit'],
    ]) {
      const times = [];
      while (times.length < WARM_UPS + ROUNDS) times.push(await keyToSound(stage, pauses));
      const middle = median(times.slice(WARM_UPS));
      const result = `${figure(middle)} ms, and ${figure(Math.max(...times.slice(WARM_UPS)))} ms at worst`;
      const work = `In Chromium, from Ctrl+Shift+Enter on 200 lines to the first changed sample, ${when}`;
      report(work, result, `${TARGET_MS} ms`, middle <= TARGET_MS);
    }
  } finally {
    await browser.close();
    await server.stop();
  }
};
