import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { cpsToBpm } from '../../../bus/timeline.ts';
import { MAX_BARS } from '../../../language/limits.ts';
import type { StageProps } from '../../shell/stage.ts';
import { commandButton } from '../../widgets/command-button.tsx';
import { walkRows } from '../library/panel/rows.tsx';
import { clockTime } from '../library/words.ts';
import { rehearsalOf } from './rehearsal.ts';
import { playedOf } from './strip.tsx';

function SceneList({ stage }: StageProps): JSX.Element {
  const rehearsal = rehearsalOf(stage);
  const { entries } = rehearsal.order.value;
  const position = rehearsal.position.value;
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    list.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [position?.entry.name]);
  if (entries.length === 0) {
    return (
      <p class="dim">
        This set has no scenes. Each of these makes one, and they run in the order written:
        <code>{'scene(\'intro\', 8, {\n  kick: s("kick*4")\n})'}</code>
      </p>
    );
  }
  return (
    <ol class="rows scenes-list" aria-label="Scenes" ref={list} onKeyDown={walkRows}>
      {entries.map((entry, index) => (
        <li key={entry.name} class="rows-row" aria-current={entry === position?.entry}>
          <button
            type="button"
            class={entry.name === rehearsal.due.value ? 'rows-main order-due' : 'rows-main'}
            title={index < 9 ? stage.commands.hint(`scenes.cue-${index + 1}`) : 'Cue it'}
            data-autofocus={index === 0 || undefined}
            style={{ '--played': playedOf(entry, position) }}
            onClick={() => rehearsal.cue(entry.name)}
          >
            <span class="scenes-number">{index + 1}</span>
            <bdi class="rows-name rows-fill">{entry.name}</bdi>
            <span class="rows-note" title="Its bars in the running order">
              {entry.firstBar + 1}–{entry.firstBar + entry.bars}
            </span>
            <span class="rows-note scenes-figure" title="BPM">
              ♩{Math.round(cpsToBpm(entry.cps))}
            </span>
            <span class="rows-note scenes-figure" title="When it starts">
              {clockTime(entry.startSeconds)}
            </span>
          </button>
        </li>
      ))}
    </ol>
  );
}

/** Gives the number in each field of a form that is submitted. */
const onNumbers =
  (use: (numbers: number[]) => void) =>
  (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    use([...new FormData(form).values()].map(Number));
  };

function Bars({ stage }: StageProps): JSX.Element {
  const { engine } = stage;
  const rehearsal = rehearsalOf(stage);
  const { loop } = rehearsal.planned.value;
  const most = rehearsal.order.value.bars || MAX_BARS;
  const field = (label: string, first: number): JSX.Element => (
    <input
      type="number"
      name={label}
      aria-label={label}
      required
      min={1}
      max={most}
      defaultValue={Math.min(first, most)}
    />
  );
  // New bars move the loop, and the same ones end it.
  const setLoop = onNumbers((ends) => {
    const bars = { from: Math.min(...ends) - 1, to: Math.max(...ends) };
    engine.perform({ do: 'loop', bars: bars.from === loop?.from && bars.to === loop.to ? undefined : bars });
  });
  return (
    <>
      <form class="row" onSubmit={onNumbers(([bar]) => rehearsal.playFrom(bar - 1))}>
        <button type="submit">From bar</button>
        {field('Bar to play from', 1)}
      </form>
      <form class="row" onSubmit={setLoop}>
        <button type="submit" aria-pressed={loop !== undefined}>
          Loop
        </button>
        {field('First bar of the loop', (loop?.from ?? 0) + 1)}
        {field('Last bar of the loop', loop?.to ?? 4)}
      </form>
    </>
  );
}

function Controls({ stage }: StageProps): JSX.Element {
  const { commands, engine } = stage;
  const { planned, click, countInBars } = rehearsalOf(stage);
  const { hold, rate } = planned.value;
  return (
    <div class="column scenes-controls">
      <div class="row">
        {commandButton(commands, 'scenes.hold', 'Hold', hold)}
        {commandButton(commands, 'scenes.next', 'Next')}
      </div>
      <Bars stage={stage} />
      <div class="row">
        {commandButton(commands, 'scenes.click', 'Click', click.value)}
        {commandButton(
          commands,
          'scenes.count-in',
          countInBars.value > 1 ? 'Count-in 2' : 'Count-in',
          countInBars.value > 0,
        )}
      </div>
      <label class="row">
        <span class="label">Speed</span>
        <input
          type="range"
          class="rows-fill"
          min={25}
          max={125}
          step={5}
          value={Math.round(rate * 100)}
          onInput={(event) => engine.perform({ do: 'rate', factor: event.currentTarget.valueAsNumber / 100 })}
          onDblClick={() => engine.perform({ do: 'rate', factor: 1 })}
        />
        <span class={rate === 1 ? 'scenes-figure dim' : 'scenes-figure warning'}>
          {Math.round(rate * 100)}%
        </span>
      </label>
    </div>
  );
}

export function ScenesPanel({ stage }: StageProps): JSX.Element {
  return (
    <div class="scenes">
      <SceneList stage={stage} />
      <Controls stage={stage} />
    </div>
  );
}
