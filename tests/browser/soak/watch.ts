import { readFileSync } from 'node:fs';

/** Runs in the page before Busker does. Unlike the tap, it keeps nothing that would grow. */
export function installWatch() {
  const watch = { actions: [], evaluations: [], notices: [], faults: {}, runs: 0 };
  window.watch = watch;
  const heard = {
    acted: (action) => watch.actions.push(action),
    evaluated: ({ outline }) => watch.evaluations.push(Boolean(outline)),
    notice: (notice) => watch.notices.push(notice),
    trackFailed: ({ diagnostic }) => watch.notices.push(diagnostic.message),
    started: () => watch.runs++,
    timeline: (timeline) => Object.assign(watch, { timeline }),
    report(report) {
      watch.report = report;
      for (const { name, fault } of report.machines) if (fault) watch.faults[name] = fault;
    },
  };
  window.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener(
        'message',
        ({ data }) => data.service === 'core' && heard[data.name]?.(data.event),
      );
    }
  };
  window.AudioContext = class extends AudioContext {
    constructor(...parameters) {
      super(...parameters);
      watch.context ??= this;
    }
  };
}

/** Runs in a page of its own: a worklet that does nothing, to show what underruns the machine has anyway. */
export async function playNothing() {
  const context = new AudioContext({ latencyHint: 'balanced' });
  const processor = `registerProcessor('nothing', class extends AudioWorkletProcessor {
    process(inputs, [[output]]) { output[0] = 1e-4; return true; }
  })`;
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([processor], { type: 'text/javascript' })),
  );
  new AudioWorkletNode(context, 'nothing').connect(context.destination);
  window.watch = { context };
}

export const underrunsOf = (page) => page.evaluate(() => watch.context.playbackStats.underrunEvents);

/** The private memory of a process, where the system tells. */
function privateMegabytes({ id }) {
  try {
    return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}

/** After a collection: the page's own heap, and the whole of the busiest tab's process, worker and worklet included. */
export async function memoryOf(page) {
  const [tab, browser] = [
    await page.context().newCDPSession(page),
    await page.context().browser().newBrowserCDPSession(),
  ];
  await tab.send('HeapProfiler.collectGarbage');
  const { usedSize } = await tab.send('Runtime.getHeapUsage');
  const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
  for (const session of [tab, browser]) await session.detach();
  const process = Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(privateMegabytes));
  return { heap: Number((usedSize / 2 ** 20).toFixed(1)), process: Math.round(process) };
}
