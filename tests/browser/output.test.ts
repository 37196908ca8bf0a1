import { describe, expect, it } from 'vitest';
import { useBrowser } from './support/browser.ts';
import { reload } from './support/library.ts';
import { expectTicks, ticks } from './support/ticks.ts';

const rig = useBrowser();

/** Stands in for an interface with eight outputs, which can be unplugged, and notes which of them sound. */
function installInterface() {
  const device = { plugged: true, sink: '', sounded: new Set() };
  window.device = device;
  navigator.mediaDevices.enumerateDevices = async () =>
    device.plugged ? [{ kind: 'audiooutput', deviceId: 'eight', label: '<b>Eight</b> outs' }] : [];
  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      const sockets = new GainNode(this, { channelCountMode: 'explicit' });
      Object.defineProperty(sockets, 'maxChannelCount', { get: () => (device.sink ? 8 : 2) });
      sockets.connect(this.destination);
      const splitter = sockets.connect(this.createChannelSplitter(8));
      for (let channel = 0; channel < 8; channel++) {
        const analyser = splitter.connect(this.createAnalyser(), channel);
        const samples = new Float32Array(analyser.fftSize);
        setInterval(() => {
          analyser.getFloatTimeDomainData(samples);
          if (samples.some((sample) => Math.abs(sample) > 0.01)) device.sounded.add(channel + 1);
        }, 50);
      }
      Object.defineProperty(this, 'destination', { value: sockets });
    }

    async setSinkId(id) {
      device.sink = id;
    }
  };
}

describe('the output', () => {
  it('opens with a long buffer once that is chosen, and plays every step', async () => {
    const stage = await rig.open();
    const { page } = stage;
    const buffer = () => page.evaluate(() => tap.outputs[0].context.baseLatency);
    await stage.play(ticks(4));
    const usual = await buffer();
    await page.getByRole('tab', { name: 'Output' }).click();
    await page.getByLabel('Use a long buffer').check();
    await page.getByText('Reload the page to change the buffer.').waitFor();
    await reload(stage);
    await stage.play(ticks(8));
    expect(await buffer()).toBeGreaterThan(2 * usual);
    await expectTicks(stage, 0, [8, 8]);
  });

  it('gives a machine its own channel on a chosen device, which is remembered and may be unplugged', async () => {
    const stage = await rig.open({ before: installInterface });
    const { page } = stage;
    await page.getByRole('tab', { name: 'Output' }).click();
    await page.getByLabel('Device').selectOption({ label: '<b>Eight</b> outs' });
    await page.getByLabel('Give each machine a channel').check();
    await expect
      .poll(() => page.getByRole('list', { name: 'Channels' }).textContent())
      .toMatch(/^mix Lmix Rcbm1cbm2cbm3/);

    await page.reload();
    await stage.waitFor(() => device.sink === 'eight');
    await stage.play('note("c3").s("lead").to(cbm2)');
    await expect.poll(() => page.evaluate(() => [...device.sounded].sort())).toEqual([1, 2, 4]);

    for (const plugged of [false, true]) {
      await page.evaluate((plugged) => {
        device.plugged = plugged;
        navigator.mediaDevices.dispatchEvent(new Event('devicechange'));
      }, plugged);
      await page
        .getByText('The chosen output is not there')
        .waitFor({ state: plugged ? 'detached' : 'visible' });
      expect(await page.evaluate(() => device.sink)).toBe(plugged ? 'eight' : '');
    }
  });
});
