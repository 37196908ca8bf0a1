import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Engine } from '../../engine/engine.ts';
import type { Stage } from '../../shell/stage.ts';
import './status.css';

/** Slow enough to be read. */
const REFRESH_MILLISECONDS = 500;
/** Browsers bring their count of underruns up to date once a second. */
const COUNT_LAG_MILLISECONDS = 1100;
const HEAVY_LOAD = 0.7;

/** Only some browsers count them. */
function underrunsOf({ context }: Engine): number | undefined {
  return (context as { playbackStats?: { underrunEvents: number } } | undefined)?.playbackStats
    ?.underrunEvents;
}

/** Leaves out the underruns of the warm-up, when there is nothing to hear. */
function underrunCounter(engine: Engine): () => number | undefined {
  let unheard = Number.POSITIVE_INFINITY;
  void engine.core.caughtUp().then(() =>
    setTimeout(() => {
      unheard = underrunsOf(engine) ?? 0;
    }, COUNT_LAG_MILLISECONDS),
  );
  return () => {
    const count = underrunsOf(engine);
    return count && Math.max(0, count - unheard);
  };
}

function describeDevice({ context }: Engine): string {
  if (!context) return '';
  const milliseconds = Math.round((context.baseLatency + (context.outputLatency || 0)) * 1000);
  return `${context.sampleRate / 1000} kHz, ${milliseconds} ms`;
}

export function attach(stage: Stage): void {
  const { engine, heard, notices } = stage;
  const state = signal(engine.audioState);
  const countUnderruns = underrunCounter(engine);
  const figures = signal({ load: 0, late: 0, underruns: countUnderruns(), device: '' });

  function tellOfState(): void {
    const interrupted = state.value === 'running' && engine.audioState === 'waiting';
    state.value = engine.audioState;
    const message = engine.problem ?? (interrupted && 'The sound was interrupted. Press any key to go on.');
    if (message) notices.show(message, { level: 'error', topic: 'audio', stays: true });
    else notices.dismiss('audio');
  }

  function Status(): JSX.Element {
    const { load, late, underruns, device } = figures.value;
    const words = { running: device, waiting: 'A key or a click starts the sound', unavailable: 'No sound' };
    return (
      <>
        <span class="row">
          <i class={state.value === 'running' ? 'lamp on' : 'lamp'} />
          {words[state.value]}
        </span>
        <span
          class={load > HEAVY_LOAD ? 'row warning' : 'row'}
          title="The share of real time that the rack takes"
        >
          <i class="load" style={{ '--load': `${load * 100}%` }} />
          load {Math.round(load * 100)}%
        </span>
        <span
          class={underruns ? 'warning' : ''}
          title="Times that the device ran out of sound, if the browser counts them"
        >
          underruns {underruns ?? 'unknown'}
        </span>
        <span class={late ? 'warning' : ''} title="Notes that reached their machine after their time">
          late notes {late}
        </span>
      </>
    );
  }

  engine.on('audioState', tellOfState);
  tellOfState();
  setInterval(() => {
    const { load = 0, late = 0 } = heard.report.peek() ?? {};
    figures.value = { load, late, underruns: countUnderruns(), device: describeDevice(engine) };
  }, REFRESH_MILLISECONDS);
  stage.add('status', 0, Status);
}
