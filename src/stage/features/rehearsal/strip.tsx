import type { JSX } from 'preact';
import { BEATS_PER_CYCLE } from '../../../bus/timeline.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { clockTime, counted } from '../library/words.ts';
import type { Entry, Position } from './order.ts';
import { rehearsalOf } from './rehearsal.ts';

/** Whatever would surprise a performer who had forgotten it, each with the way to end it. */
function practiceAids(stage: Stage): [string, () => unknown][] {
  const { engine, commands } = stage;
  const { planned, click, opening } = rehearsalOf(stage);
  const { hold, loop, rate } = planned.value;
  const { scene, bar } = opening.value ?? {};
  const aids: [unknown, string, () => unknown][] = [
    [
      opening.value,
      `starts at ${scene ?? `bar ${(bar ?? 0) + 1}`}`,
      () => engine.perform({ do: 'seek', bar: 0 }),
    ],
    [hold, 'hold', () => commands.run('scenes.hold')],
    [loop, `loop ${(loop?.from ?? 0) + 1}–${loop?.to}`, () => engine.perform({ do: 'loop' })],
    [rate !== 1, `${Math.round(rate * 100)}% speed`, () => engine.perform({ do: 'rate', factor: 1 })],
    [click.value, 'click', () => commands.run('scenes.click')],
  ];
  return aids.filter(([isOn]) => isOn).map(([, words, end]) => [words, end]);
}

/** How much of a scene has been played, for its `--played`. */
export function playedOf({ name, bars }: Entry, position: Position | undefined): number {
  return name === position?.entry.name ? Math.min(1, (position.into + 1 / BEATS_PER_CYCLE) / bars) : 0;
}

/** The running order over the text: where we are, the bars left and the time. */
export function Strip({ stage }: StageProps): JSX.Element | null {
  const rehearsal = rehearsalOf(stage);
  const { entries, bars, seconds } = rehearsal.order.value;
  const position = rehearsal.position.value;
  const { loop } = rehearsal.planned.value;
  const aids = practiceAids(stage);
  if (entries.length === 0 && aids.length === 0) return null;
  return (
    <section class="order" aria-label="Running order">
      <div class="order-line">
        {position ? (
          <>
            <bdi class="order-now">{position.entry.name}</bdi>
            <span class={position.barsLeft === 1 ? 'warning' : ''}>
              {counted(position.barsLeft, 'bar')} left
            </span>
          </>
        ) : (
          entries.length > 0 && <span class="dim">{counted(entries.length, 'scene')}</span>
        )}
        {aids.map(([words, end]) => (
          <button key={words} type="button" class="order-aid" title="End it" onClick={end}>
            {words} ×
          </button>
        ))}
        <span class="gap" />
        {entries.length > 0 && (
          <span class="dim">
            {position
              ? `bar ${position.entry.firstBar + Math.floor(position.into) + 1} of ${bars}`
              : counted(bars, 'bar')}
            {' · '}
            {position && `${clockTime(position.seconds)} of `}
            {clockTime(seconds)}
          </span>
        )}
      </div>
      {entries.length > 0 && (
        <div class="order-scenes">
          {entries.map((entry) => (
            <button
              key={entry.name}
              type="button"
              tabIndex={-1}
              class={entry.name === rehearsal.due.value ? 'order-due' : ''}
              aria-current={entry === position?.entry}
              title={`Cue ${entry.name}`}
              style={{ flexGrow: entry.bars, '--played': playedOf(entry, position) }}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => rehearsal.cue(entry.name)}
            >
              <span>{entry.name}</span>
            </button>
          ))}
          {loop && <i style={{ '--from': loop.from / bars, '--to': Math.min(1, loop.to / bars) }} />}
        </div>
      )}
    </section>
  );
}
