import { cycleAt, secondsAt } from '../../../src/bus/timeline.ts';

/** A tapped page, driven as a performer would. Times are seconds on its audio clock, so a slow machine changes none. */
export class StagePage {
  /** Uncaught errors. A test ends with none. */
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error.stack || error.message));
  }

  /** Replaces the text, as a paste would. */
  async write(source) {
    await this.page.locator('.cm-content').first().focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await (source ? this.page.keyboard.insertText(source) : this.page.keyboard.press('Delete'));
  }

  /** The lines that the editor has drawn, which are all of a short text. */
  async text() {
    return (await this.page.locator('.editor .cm-line').allTextContents()).join('\n');
  }

  /** Presses a key and gives the first event of this name that follows. */
  async press(key, name) {
    const before = (await this.events(name)).length;
    await this.page.keyboard.press(key);
    await this.waitFor(
      ([name, before]) => tap.events.filter((event) => event.name === name).length > before,
      [name, before],
    );
    return (await this.events(name))[before];
  }

  /** Writes the source, if there is one, presses Ctrl+Enter and gives the evaluation. */
  async play(source?, key = 'Control+Enter') {
    if (source !== undefined) await this.write(source);
    return this.press(key, 'evaluated');
  }

  /** What the worker has told the page, in order. */
  events(name) {
    return this.page.evaluate(
      (name) => tap.events.filter((each) => each.name === name).map(({ event }) => event),
      name,
    );
  }

  report() {
    return this.page.evaluate(() => tap.report);
  }

  /** The timeline of the latest run, once it has one. */
  async timeline() {
    await this.waitFor(
      () => tap.events.findLast(({ name }) => ['timeline', 'started'].includes(name))?.name === 'timeline',
    );
    return (await this.events('timeline')).at(-1);
  }

  async secondsAt(cycle) {
    return secondsAt(await this.timeline(), cycle);
  }

  /** How far the worklet has played. */
  now() {
    return this.page.evaluate(() => tap.outputs[0]?.context.currentTime ?? 0);
  }

  /** The first bar line that the worklet has yet to reach. */
  async nextBar() {
    return Math.ceil(cycleAt(await this.timeline(), await this.now()));
  }

  /** Presses a key and gives the line that it adds to the take. */
  act(key) {
    return this.press(key, 'acted');
  }

  async untilSeconds(seconds, output = 0) {
    await this.waitFor(
      ([seconds, index]) => tap.outputs[index]?.frames > seconds * tap.outputs[index]?.context.sampleRate,
      [seconds, output],
    );
  }

  async untilCycle(cycle) {
    await this.untilSeconds(await this.secondsAt(cycle));
  }

  /** Waits for a span to be played, and gives it as tests/support/measure.ts takes it. */
  async sound(from, to, output = 0) {
    await this.untilSeconds(to, output);
    const { rate, encoded } = await this.page.evaluate(
      ([from, to, index]) => {
        const { context, blocks } = tap.outputs[index];
        const [first, last] = [from, to].map((seconds) => Math.round(seconds * context.sampleRate));
        const padded = new Float32Array(last - first + 256);
        for (const { frame, samples } of blocks) {
          if (frame > first - 128 && frame < last) padded.set(samples, frame - first + 128);
        }
        const bytes = new Uint8Array(padded.buffer, 128 * 4, (last - first) * 4);
        let text = '';
        for (let at = 0; at < bytes.length; at += 8192)
          text += String.fromCharCode(...bytes.subarray(at, at + 8192));
        return { rate: context.sampleRate, encoded: btoa(text) };
      },
      [from, to, output],
    );
    return { rate, samples: new Float32Array(new Uint8Array(Buffer.from(encoded, 'base64')).buffer) };
  }

  /** The same, between two cycles of the latest run. */
  async soundOfCycles(from, to) {
    return this.sound(await this.secondsAt(from), await this.secondsAt(to));
  }

  /** Polls by a timer, which a hidden page still has. */
  waitFor(condition, argument?) {
    return this.page.waitForFunction(condition, argument, { polling: 25 });
  }
}
