import { readFileSync } from 'node:fs';

/** The private memory of a process, where the system tells. */
function privateMegabytes({ id }) {
  try {
    return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024;
  } catch {
    return 0;
  }
}

/** Reads the memory of a page, and of the largest tab's process, which holds the stage's worker and worklet too. */
export async function memoryMeter(page) {
  const tab = await page.context().newCDPSession(page);
  const browser = await page.context().browser().newBrowserCDPSession();

  /** Garbage included. */
  async function resident() {
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    const tabs = processInfo.filter(({ type }) => type === 'renderer');
    return Math.round(Math.max(...tabs.map(privateMegabytes)));
  }

  /** Only a memory dump makes every thread collect its garbage. It interrupts the worklet. */
  async function held() {
    await browser.send('Tracing.start', {
      traceConfig: {
        includedCategories: ['disabled-by-default-memory-infra'],
        excludedCategories: ['*'],
        memoryDumpConfig: { triggers: [] },
      },
    });
    await browser.send('Tracing.requestMemoryDump', { deterministic: true, levelOfDetail: 'background' });
    const ended = new Promise((resolve) => browser.once('Tracing.tracingComplete', resolve));
    await browser.send('Tracing.end');
    await ended;
    await tab.send('HeapProfiler.collectGarbage');
    const { usedSize } = await tab.send('Runtime.getHeapUsage');
    return { heap: Number((usedSize / 2 ** 20).toFixed(1)), process: await resident() };
  }

  return { resident, held };
}
