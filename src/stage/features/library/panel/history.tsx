import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Stage, StageProps } from '../../../shell/stage.ts';
import type { Moment } from '../store/database.ts';
import { readHistory } from '../store/sets.ts';
import { when } from '../words.ts';
import { workspaceOf } from '../workspace.ts';
import { Row, Rows, useStored } from './rows.tsx';

const PAGE = 50;

/** Marks the lines that the text before it lacked. */
function Preview({ source, earlier = source }: { source: string; earlier?: string }): JSX.Element {
  const page = useRef<HTMLPreElement>(null);
  const oldLines = new Set(earlier.split('\n'));
  useLayoutEffect(() => {
    const mark = page.current?.querySelector('mark');
    page.current?.scrollTo(0, (mark?.offsetTop ?? 0) - page.current.clientHeight / 3);
  }, [source, earlier]);
  return (
    <pre ref={page}>
      {source
        .split('\n')
        .map((line, index) => (oldLines.has(line) ? `${line}\n` : <mark key={index}>{`${line}\n`}</mark>))}
    </pre>
  );
}

/** The text that gives way is kept too, since it may never have been played. */
function restore(stage: Stage, { source, time }: Moment, newest: Moment): void {
  const workspace = workspaceOf(stage);
  workspace.takeBack();
  const set = workspace.current.peek();
  if (set.source !== source && set.source !== newest.source) set.remember(set.source, 'replaced');
  stage.text.replace(source);
  stage.text.view.focus();
  stage.notices.show(`The text of ${when(time, '2-digit')} is back. It has not been played.`, {
    topic: 'history',
  });
}

export function History({ stage }: StageProps): JSX.Element {
  const { library, current } = workspaceOf(stage);
  const id = current.value.id.value;
  const [most, setMost] = useState(PAGE);
  const [time, setTime] = useState<number>();
  const { items, problem } = useStored(
    library.changes.history,
    () => readHistory(library, id, most + 1),
    `${id} ${most}`,
  );
  if (problem) return <p class="error">{problem}</p>;
  if (items?.length === 0) return <p class="dim">Each text that you play in this set will be kept here.</p>;
  const moments = items ?? [];
  const index = Math.max(
    0,
    moments.findIndex((moment) => moment.time === time),
  );
  return (
    <div class="sets-history">
      <div class="rows-scroll">
        <Rows label="History">
          {moments.slice(0, most).map((moment, place) => (
            <Row
              key={moment.time}
              name={when(moment.time, '2-digit')}
              detail={moment.outcome === 'played' ? '' : moment.outcome}
              tone={moment.outcome === 'failed' ? 'error' : undefined}
              isCurrent={place === index}
              isFirst={place === 0}
              onFocus={() => setTime(moment.time)}
              onChoose={() => setTime(moment.time)}
              actions={{ Restore: () => restore(stage, moment, moments[0]) }}
            />
          ))}
          {moments.length > most && <Row name="Older…" tone="dim" onChoose={() => setMost(most * 2)} />}
        </Rows>
      </div>
      {moments.length > 0 && (
        <Preview source={moments[index].source} earlier={moments.at(index + 1)?.source} />
      )}
    </div>
  );
}
