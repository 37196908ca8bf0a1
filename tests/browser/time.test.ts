import { describe, expect, it } from 'vitest';
import { cycleAt } from '../../src/bus/timeline.ts';
import { onsets, peak } from '../support/measure.ts';
import { useBrowser } from './support/browser.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

const position = async ({ page }) =>
  (await page.getByRole('timer', { name: 'Bar and beat' }).textContent()).trim();

describe('time on the stage', () => {
  it('loses no beat to a page blocked for 3 s, a syntax error or a runaway pattern', async () => {
    const stage = await rig.open();
    await stage.play(ticks(8));
    await stage.untilCycle(1);
    const drawnFirst = await stage.page.evaluate(async () => {
      const { context } = tap.outputs[0];
      for (const end = context.currentTime + 3; context.currentTime < end; );
      const seconds = context.currentTime;
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      return { seconds, position: document.querySelector('[role=timer]').textContent };
    });
    // On return only the present is drawn: the next frame is past the bars that were missed.
    const [bar, beat] = drawnFirst.position.split('.').map(Number);
    expect(bar - 1 + beat / 4).toBeGreaterThan(cycleAt(await stage.timeline(), drawnFirst.seconds - 1));

    for (const broken of ['tick: s("hat*8"', 's("[[hat*100]*100]*100")']) {
      expect((await stage.play(broken)).outline).toBeUndefined();
    }
    await expectTicks(stage, 1, Array(await stage.nextBar()).fill(8));
  });

  it('plays on with no frames, as in a hidden window', async () => {
    const stage = await rig.open();
    await stage.play(ticks(8));
    await stage.untilCycle(0.5);
    await stage.page.evaluate(() => {
      Object.defineProperty(document, 'hidden', { value: true });
      window.requestAnimationFrame = () => 0;
    });
    const first = await stage.nextBar();
    await expectTicks(stage, first, [8, 8]);
    expect(Number.parseInt(await position(stage), 10)).toBeGreaterThan(first);
  });

  it('sounds the first step of every start', async () => {
    const stage = await rig.open();
    await stage.write('bpm(30)\ns("kick:1")');
    for (let start = 0; start < 10; start++) {
      await stage.play();
      const origin = await stage.secondsAt(0);
      expect(peak(await stage.sound(origin, origin + 0.3)), `start ${start}`).toBeGreaterThan(0.05);
      await stage.press('Control+.', 'stopped');
    }
  });

  it('sounds every step once while the tempo goes from 60 to 240', async () => {
    const stage = await rig.open();
    await stage.play(`bpm(60)\n${ticks(4)}`);
    await stage.untilCycle(0.2);
    for (let bpm = 80; bpm <= 240; bpm += 20)
      await stage.play(`bpm(${bpm})\n${ticks(4)}`, 'Control+Shift+Enter');
    await expect
      .poll(() => stage.page.getByRole('button', { name: 'Tempo' }).textContent())
      .toContain('240.0');
    const last = (await stage.nextBar()) + 1;
    const [{ origin }] = await stage.events('timeline');
    const heard = onsets(await stage.sound(origin + 0.5, (await stage.secondsAt(last)) - 0.02));
    expect(heard).toHaveLength(4 * last - 1);
  });

  it('holds lit steps and screens back until they are heard, on an output with 200 ms of latency', async () => {
    const stage = await rig.open({
      before: () => {
        AudioContext.prototype.getOutputTimestamp = function () {
          // Each frame sees one time, so what it draws can be compared with that time exactly.
          window.heard = this.currentTime - 0.2;
          return { contextTime: window.heard, performanceTime: performance.now() };
        };
      },
    });
    const sounds = ['kick', 'clap', 'hat', 'tom'];
    await stage.play(`bpm(60)\ns("${sounds.join(' ')}")`);
    const frames = await stage.page.evaluate(
      async (origin) => {
        const frames = [];
        // From 0.8 of a beat on, the worklet has played the next note and the loudspeakers have not.
        while (frames.length < 8 || frames.at(-1).screens < 3) {
          await new Promise(requestAnimationFrame);
          const beats = window.heard - origin;
          const lit = document.querySelector('.step-lit')?.textContent;
          const screens = document.querySelectorAll('.tube canvas').length;
          if (beats % 1 > 0.83 && beats % 1 < 0.96) frames.push({ beat: Math.floor(beats), lit, screens });
        }
        return frames;
      },
      await stage.secondsAt(0),
    );
    for (const { beat, lit, screens } of frames) {
      expect(lit).toBe(sounds[beat % 4]);
      // Each of the first three notes starts a machine, whose screen must not appear before it is heard.
      expect(screens).toBeLessThanOrEqual(beat + 1);
    }
  });
});
