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
