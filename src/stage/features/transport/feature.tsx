import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { BEATS_PER_CYCLE, cpsToBpm, tempoAt } from '../../../bus/timeline.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { DotText } from '../../widgets/dot-text.tsx';
import { counted } from '../library/words.ts';
import { TapTempo } from './tap-tempo.ts';
import './transport.css';

const bpm = signal<number | undefined>(undefined);

function Buttons({ stage: { commands, heard, text } }: StageProps): JSX.Element {
  const button = (id: string, name: string, shape: string): JSX.Element => (
    <button
      type="button"
      class={id === 'play' && heard.playing.value ? 'lit' : ''}
      aria-label={name}
      title={commands.hint(id)}
      onClick={() => {
        void commands.run(id);
        text.view.focus();
      }}
    >
      <svg viewBox="0 0 12 12" aria-hidden="true">
        <path d={shape} />
      </svg>
    </button>
  );
  return (
    <div class="transport-buttons">
      {button('play', 'Play', 'M2 0l10 6-10 6z')}
      {button('stop', 'Stop', 'M1 1h10v10H1z')}
    </div>
  );
}

function Position({ stage: { heard } }: StageProps): JSX.Element {
  const beats = heard.beat.value;
  const bar = Math.floor((beats ?? 0) / BEATS_PER_CYCLE);
  const beat = beats === undefined ? -1 : beats - bar * BEATS_PER_CYCLE;
  const counting = beats !== undefined && beats >= 0;
  return (
    <div class={counting ? 'readout lit' : 'readout'} role="timer" aria-label="Bar and beat">
      <DotText text={counting ? `${bar + 1}.${beat + 1}`.padStart(5) : '  -.-'} />
      <span class="beats">
        {Array.from({ length: BEATS_PER_CYCLE }, (_, index) => (
          <i key={index} class={index === beat ? 'on' : ''} />
        ))}
      </span>
    </div>
  );
}

function Tempo({ stage: { commands, heard } }: StageProps): JSX.Element {
  return (
    <button
      type="button"
      class={heard.playing.value ? 'readout lit' : 'readout'}
      aria-label="Tempo"
      title={commands.hint('tap')}
      onClick={() => commands.run('tap')}
    >
      <DotText text={(bpm.value?.toFixed(1) ?? '-.-').padStart(5)} />
      <span class="label">BPM</span>
    </button>
  );
}

function Pending({ stage: { heard } }: StageProps): JSX.Element | null {
  const lands = heard.pending.value?.lands;
  if (lands === undefined) return null;
  const beatsLeft = Math.max(1, Math.ceil(lands * BEATS_PER_CYCLE) - (heard.beat.value ?? 0));
  return (
    <span class="pending" role="status">
      Pending: lands in {counted(beatsLeft, 'beat')}
    </span>
  );
}

function showTempo({ engine, heard }: Stage): void {
  heard.cycle.subscribe((cycle) => {
    if (cycle === undefined || !engine.timeline) return;
    bpm.value = Math.round(cpsToBpm(tempoAt(engine.timeline, cycle)) * 10) / 10;
  });
}

export function attach(stage: Stage): void {
  const { commands, engine } = stage;
  const taps = new TapTempo();
  commands.add({ id: 'play', title: 'Play from the next bar', keys: ['Mod-Enter'], run: () => stage.play() });
  commands.add({
    id: 'play-now',
    title: 'Play at once',
    keys: ['Mod-Shift-Enter'],
    run: () => stage.play(true),
  });
  commands.add({ id: 'stop', title: 'Stop', keys: ['Mod-.'], run: () => engine.perform({ do: 'stop' }) });
  commands.add({
    id: 'panic',
    title: 'Panic: silence every note and play on',
    keys: ['Mod-,'],
    run: () => engine.perform({ do: 'panic' }),
  });
  commands.add({
    id: 'tap',
    title: 'Tap the tempo',
    keys: ['Mod-b'],
    run(press) {
      const tapped = taps.tap(press?.timeStamp ?? performance.now());
      if (!tapped) return;
      engine.perform({ do: 'tempo', bpm: tapped });
      if (!stage.heard.playing.peek()) bpm.value = tapped;
    },
  });
  showTempo(stage);
  stage.add('toolbar', 0, Buttons);
  stage.add('toolbar', 10, Position);
  stage.add('toolbar', 20, Tempo);
  stage.add('toolbar', 49, Pending);
}
