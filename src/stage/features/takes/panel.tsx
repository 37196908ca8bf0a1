import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { StageProps } from '../../shell/stage.ts';
import { exporting } from '../export/exporting.ts';
import { attempt, Row, Rows, useStored, walkRows } from '../library/panel/rows.tsx';
import type { SavedTake } from '../library/store/database.ts';
import { listTakes } from '../library/store/takes.ts';
import { clockTime, counted, when } from '../library/words.ts';
import { workspaceOf } from '../library/workspace.ts';
import { downloadTake, removeTake, replayTake } from './actions.ts';
import { takesOf } from './takes.ts';

const PAGE = 100;

function Controls({ stage, take }: StageProps & { take: SavedTake }): JSX.Element {
  const first = Math.floor(take.from) + 1;
  const isLive = takesOf(stage).log.value?.take.id === take.id;
  function replay(event: SubmitEvent): void {
    event.preventDefault();
    const bar = Number(new FormData(event.target as HTMLFormElement).get('bar'));
    void attempt(stage, () => replayTake(stage, take, bar - 1));
  }
  return (
    <form class="row takes-controls" onSubmit={replay}>
      <button type="submit" title="Stops what is playing">
        Replay
      </button>
      <label class="row dim">
        from bar
        <input
          name="bar"
          type="number"
          required
          min={first}
          max={Math.max(first, Math.ceil(take.to))}
          defaultValue={first}
        />
      </label>
      <span class="gap" />
      <button type="button" onClick={() => exporting.ask(take)}>
        Export
      </button>
      <button type="button" onClick={() => attempt(stage, () => downloadTake(stage, take))}>
        Download
      </button>
      <button type="button" disabled={isLive} onClick={() => attempt(stage, () => removeTake(stage, take))}>
        Delete
      </button>
    </form>
  );
}

export function TakesPanel({ stage }: StageProps): JSX.Element {
  const { library } = workspaceOf(stage);
  const { chosen, log, replaying } = takesOf(stage);
  const { items, problem } = useStored(library.changes.takes, () => listTakes(library));
  const [most, setMost] = useState(PAGE);
  const takes = items ?? [];
  const current = takes.find(({ id }) => id === chosen.value) ?? takes.at(0);
  const stateOf = ({ id }: SavedTake): string =>
    id === log.value?.take.id ? ', recording' : id === replaying.value?.id ? ', replaying' : '';
  return (
    <section class="rows-page" aria-label="Recorded takes" onKeyDown={walkRows}>
      {current && <Controls key={current.id} stage={stage} take={current} />}
      <div class="rows-scroll">
        {problem && <p class="error">{problem}</p>}
        {items?.length === 0 && (
          <p class="dim">Everything you play, from start to stop, will be kept here as a take.</p>
        )}
        <Rows label="Takes">
          {takes.slice(0, most).map((take) => (
            <Row
              key={take.id}
              name={take.name}
              detail={`${clockTime(take.seconds)}, ${counted(Math.ceil(take.to) - Math.floor(take.from), 'bar')}${stateOf(take)}`}
              note={when(take.started)}
              isCurrent={take === current}
              isFirst={take === current}
              onChoose={() => {
                chosen.value = take.id;
              }}
              actions={{ Replay: () => attempt(stage, () => replayTake(stage, take)) }}
            />
          ))}
          {takes.length > most && <Row name="Older…" tone="dim" onChoose={() => setMost(most + PAGE)} />}
        </Rows>
      </div>
      <div class="row dim">
        <button type="button" onClick={() => stage.commands.run('sets.open')}>
          Open a take
        </button>
        <button type="button" title={stage.commands.hint('export')} onClick={() => exporting.ask()}>
          Export the set
        </button>
      </div>
    </section>
  );
}
