import { describe, expect, it } from 'vitest';
import { CODES } from '../../src/machines/cbm8032/screen/codes.ts';
import { DEFAULT_LOOK } from '../../src/stage/display/look.ts';
import { mostFlashes } from '../support/flashes.ts';
import { useBrowser } from './support/browser.ts';
import { installFilm } from './support/film.ts';
import { moves, projectorOf, SMALL, shows } from './support/projector.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser({ flags: ['--enable-unsafe-swiftshader'] });

describe('the projector', () => {
  it('costs no beat when opened, stalled, closed and reopened, and moves while the editor is blocked', async () => {
    const stage = await rig.open();
    await stage.play(ticks(8));
    const opened = stage.page.context().waitForEvent('page');
    await stage.page.getByRole('button', { name: 'Projector' }).click();
    const first = await opened;
    await first.setViewportSize(SMALL);
    await shows(first, 'grid: cbm3, sequencer');
    expect(
      await first.evaluate(() => [window.opener, getComputedStyle(document.querySelector('canvas')).cursor]),
    ).toEqual([null, 'none']);
    expect(await first.locator('button, input, a').count()).toBe(0);
    await first.evaluate(() => {
      for (const end = Date.now() + 3000; Date.now() < end; );
    });
    await moves(first);
    await first.close();

    const reopened = stage.page.context().waitForEvent('page');
    await stage.page.keyboard.press('Control+p');
    const second = await reopened;
    await second.setViewportSize(SMALL);
    await shows(second, 'grid: cbm3, sequencer');
    const editor = await stage.page.context().newCDPSession(stage.page);
    await editor.send('Debugger.enable');
    const paused = new Promise((resolve) => editor.once('Debugger.paused', resolve));
    await editor.send('Debugger.pause');
    await paused;
    await moves(second);
    await editor.detach();
    await expectTicks(stage, 0, Array(await stage.nextBar()).fill(8));
  });

  it('takes its layout from keys in either window, and from its own stage alone', async () => {
    const stage = await rig.open();
    await stage.play('s("kick, hat")');
    const page = await projectorOf(rig, stage, '&stage=1');
    const other = await rig.open({ context: stage.page.context() });
    await other.play('s("clap")\nview("wall").code(1)');
    const others = await projectorOf(rig, other, '&stage=2');
    await shows(others, 'wall: sequencer, cbm2, with the code');
    await others.close();
    await other.page.close();

    await shows(page, 'grid: cbm1, cbm3, sequencer');
    await stage.page.keyboard.press('Control+l');
    await shows(page, 'wall: sequencer, cbm1, cbm3');
    await page.keyboard.press('Control+l');
    await page.keyboard.press('F10');
    await shows(page, 'cbm1, with the code');
    const opacity = () => page.evaluate(() => document.querySelector('canvas').style.opacity);
    await stage.page.keyboard.press('F9');
    await expect.poll(opacity).toBe('0');
    await page.keyboard.press('F9');
    await expect.poll(opacity).toBe('1');
    await page.keyboard.press('f');
    await page.waitForFunction(() => document.fullscreenElement);
    await shows(await projectorOf(rig, stage, '&machine=cbm3'), 'cbm3');
    await shows(await projectorOf(rig, stage, '&machine=<b>x</b>'), '<b>x</b>');
  });

  it('waits for an output with 200 ms of latency', async () => {
    const stage = await rig.open({
      before: () => {
        window.readings = [];
        AudioContext.prototype.getOutputTimestamp = function () {
          readings.push({ at: Date.now(), rendered: this.currentTime });
          return { contextTime: this.currentTime - 0.2, performanceTime: performance.now() };
        };
      },
    });
    const views = ['cbm1', 'cbm2', 'cbm3', 'video'];
    await stage.play(`view("${views.join(' ')}")`);
    const page = await projectorOf(rig, stage);
    await shows(page, 'cbm1');
    const cuts = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const cuts = [];
          const display = document.querySelector('.display');
          new MutationObserver(() => {
            if (cuts.push({ at: Date.now(), view: display.ariaLabel }) === 9) resolve([...cuts]);
          }).observe(display, { attributeFilter: ['aria-label'] });
        }),
    );
    await stage.waitFor((at) => readings.at(-1).at >= at, cuts.at(-1).at);
    const readings = await stage.page.evaluate(() => window.readings);
    const origin = await stage.secondsAt(0);
    const delays = cuts.map(({ at, view }) => {
      const { rendered } = readings.find((reading) => reading.at >= at);
      return ((rendered - origin - views.indexOf(view) / 2 + 2.25) % 2) - 0.25;
    });
    // A busy computer draws late, so only earliness is judged here. The feed's own test has the exact times.
    expect(delays.sort((a, b) => a - b)[4]).toBeGreaterThan(0.12);
  });
});

describe('its frames', () => {
  const { SOLID, BLANK } = CODES;
  const strobe = Array.from({ length: 80 }, (_, frame) => (frame % 8 < 2 ? SOLID : BLANK));

  async function camera(quality) {
    const { page } = await rig.open({
      path: `?view=projector&stage=1&quality=${quality}`,
      before: installFilm,
      ready: '.display',
      viewport: { width: 240, height: 135 },
    });
    return {
      page,
      film: (codes, look?) =>
        page.evaluate(([codes, look]) => film(codes, look), [codes, look && { ...DEFAULT_LOOK, ...look }]),
      treatment: () => page.locator('.display').getAttribute('data-treatment'),
    };
  }

  it.each(['full', 'plain'])(
    'flash three times a second at most, until the limit is lifted (%s)',
    async (quality) => {
      const { film } = await camera(quality);
      expect(mostFlashes(await film(strobe), 60)).toBe(3);
      expect(mostFlashes(await film(strobe.slice(0, 48), { limitsFlashes: false }), 60)).toBeGreaterThan(5);
      expect(await film([SOLID], { blackout: true })).toEqual([0]);
    },
  );

  it('persist on the GPU, and go on plainly when its context is lost', async () => {
    const { page, film, treatment } = await camera('full');
    const [lit, after, ...later] = await film([SOLID, ...Array(20).fill(BLANK)]);
    expect(await treatment()).toBe('gpu');
    expect(after).toBeGreaterThan(0.2 * lit);
    expect(after).toBeLessThan(lit);
    expect(later.at(-1)).toBeLessThan(0.01);
    await page.evaluate(() =>
      document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
    );
    expect((await film([SOLID]))[0]).toBeGreaterThan(0.3);
    expect(await treatment()).toBe('plain');
    expect((await film([SOLID], { crt: false }))[0]).toBeGreaterThan(0.3);
    expect(await treatment()).toBe('off');
  });
});
