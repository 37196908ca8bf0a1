import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cycleAt } from '../../../src/bus/timeline.ts';
import { Playback } from '../../../src/sequencer/playback.ts';
import { percentile } from '../../bench/measure.ts';
import { performanceOf } from '../../support/perform.ts';
import { useBrowser } from '../support/browser.ts';
import { installFakeMidi } from '../support/fake-midi.ts';
import { randomEdits } from './edits.ts';
import { memoryMeter } from './memory.ts';
import { installWatch, playNothing, underrunsOf } from './watch.ts';

const MINUTES = Number(process.env.SOAK_MINUTES ?? (import.meta.env.MODE === 'soak' ? 60 : 1));
const SET = readFileSync(new URL('../../../sets/show.busk', import.meta.url), 'utf8');
const CLOCK = 'Drum machine';
/** Each one interrupts the sound. */
const MEMORY_READINGS = MINUTES < 10 ? 2 : 6;
/** What the page's heap may gain after the first reading: caches that fill, and the take. */
const HEAP_SLACK_MB = 8;
const MOST_HELD_MB = 300;
const rig = useBrowser();

async function openStage() {
  const context = await rig.browser.newContext({ viewport: { width: 1280, height: 720 } });
  context.setDefaultTimeout(90_000);
  await context.addInitScript(installFakeMidi);
  if (process.env.SOAK_BUFFER === 'long') {
    await context.addInitScript(() => localStorage.setItem('busker.1.output.long-buffer', 'true'));
  }
  const stage = await rig.open({ context, before: installWatch });
  await stage.page.keyboard.press('Control+Shift+k');
  await stage.page.getByText('Turn on MIDI').click();
  await stage.page.getByLabel('Clock source').selectOption(CLOCK);
  await stage.page.keyboard.press('Control+Shift+d');
  return stage;
}

async function openProjector({ page }) {
  const [projector] = await Promise.all([
    page.context().waitForEvent('page'),
    page.keyboard.press('Control+p'),
  ]);
  await projector.waitForSelector('canvas');
  return projector;
}

async function cycleOf({ page }) {
  const { timeline, seconds } = await page.evaluate(() => ({
    timeline: watch.timeline,
    seconds: watch.report.seconds,
  }));
  return cycleAt(timeline, seconds);
}

async function evaluate(stage, source) {
  const before = await stage.page.evaluate(() => watch.evaluations.length);
  await stage.write(source);
  // An edit made in a bar's last milliseconds may miss its downbeat on a busy machine, which is a matter of timing.
  await expect.poll(async () => !before || (await cycleOf(stage)) % 1 < 0.6).toBe(true);
  await stage.page.keyboard.press('Control+Enter');
  await stage.waitFor((before) => watch.evaluations.length > before, before);
  return stage.page.evaluate(() => watch.evaluations.at(-1));
}

/** What the take says that the machines were to play. */
function triggersIn(actions, cycles) {
  const playback = new Playback(performanceOf(actions), cycles);
  let count = 0;
  for (let bar = 0; bar < cycles; bar++)
    count += playback.playBar(bar).filter(({ onset }) => onset.play).length;
  return count;
}

it(`plays the show for ${MINUTES} minutes of edits, by a jittery MIDI clock, with the projector open`, {
  timeout: (MINUTES + 10) * 60_000,
}, async () => {
  const idle = await rig.browser.newPage();
  await idle.goto(new URL('?view=none', rig.server.url).href);
  await idle.mouse.click(1, 1);
  await idle.evaluate(playNothing);
  const stage = await openStage();
  const { page } = stage;
  const projector = await openProjector(stage);
  projector.on('pageerror', (error) => stage.errors.push(error.message));
  expect(await evaluate(stage, SET)).toBe(true);
  await page.evaluate((port) => midi.runClock(port, 124), CLOCK);
  await stage.waitFor(() => watch.timeline);

  const underrunsBefore = [await underrunsOf(page), await underrunsOf(idle)];
  const [actions, memory, resident, began] = [[], [], [], Date.now()];
  const meter = await memoryMeter(page);
  let underrunsInReadings = 0;
  const collect = async () => actions.push(...(await page.evaluate(() => watch.actions.splice(0))));
  for (const { source, isBroken, wait } of randomEdits(SET, 1)) {
    await page.waitForTimeout(1000 * wait);
    expect(await evaluate(stage, source), source.slice(SET.length)).toBe(!isBroken);
    await collect();
    resident.push(await meter.resident());
    if (Date.now() - began > ((memory.length + 1) * MINUTES * 60_000) / MEMORY_READINGS) {
      const before = await underrunsOf(page);
      memory.push(await meter.held());
      // The browser brings its count up to date once a second.
      await page.waitForTimeout(1500);
      underrunsInReadings += (await underrunsOf(page)) - before;
    }
    if (memory.length === MEMORY_READINGS) break;
  }
  const underruns = [await underrunsOf(page), await underrunsOf(idle)].map(
    (count, index) => count - underrunsBefore[index],
  );

  // With no stop and no panic, only a stuck note could go on sounding.
  await evaluate(stage, '');
  const end = Math.ceil(await cycleOf(stage)) + 2;
  await expect.poll(() => cycleOf(stage)).toBeGreaterThan(end);
  await stage.waitFor(() => watch.report.machines.every(({ peak }) => peak < 1e-4));
  await collect();
  const { played, late, runs, notices, faults } = await page.evaluate(() => {
    const { report, runs, notices, faults } = watch;
    return { played: report.played, late: report.late, runs, notices, faults };
  });
  const expected = triggersIn(actions, end);
  const edits = actions.filter((action) => action.do === 'evaluate').length;
  console.log(`${MINUTES} minutes, ${end} bars, ${edits} evaluations
Triggers: ${played} played of ${expected}, ${late} late
Underruns: ${underruns[0]}, of which ${underrunsInReadings} while memory was read, and ${underruns[1]} for an empty worklet beside it
The page's heap in MB: ${memory.map(({ heap }) => heap).join(', ')}
The stage's process in MB: ${memory.map(({ process }) => process).join(', ')}
The same with its garbage: ${percentile(resident, 0.5)} as a rule, ${Math.max(...resident)} at most`);

  expect({ played, runs, notices, faults }).toEqual({ played: expected, runs: 1, notices: [], faults: {} });
  expect(memory.at(-1).heap - memory[0].heap).toBeLessThan(HEAP_SLACK_MB);
  expect(Math.max(...memory.map(({ process }) => process))).toBeLessThan(MOST_HELD_MB);
});
