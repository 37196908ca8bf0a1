import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Stage, StageProps } from '../../../shell/stage.ts';
import { hasWords } from '../../../widgets/search-list.ts';
import { openingWords, PIECES } from '../pieces.ts';
import { newId, type SavedSet } from '../store/database.ts';
import { addSet, changeSet, emptyBin, listSets } from '../store/sets.ts';
import { counted, when } from '../words.ts';
import { workspaceOf } from '../workspace.ts';
import { attempt, Row, Rows, useStored } from './rows.tsx';

async function duplicate(stage: Stage, { id }: SavedSet): Promise<void> {
  const { library, current } = workspaceOf(stage);
  await current.peek().saving.flush();
  const set = (await listSets(library)).find((each) => each.id === id);
  if (set) await addSet(library, set.name, set.source);
}

const bringBack = (stage: Stage, id: string): Promise<void> =>
  changeSet(workspaceOf(stage).library, id, { deleted: undefined });

async function remove(stage: Stage, { id, name }: SavedSet): Promise<void> {
  const workspace = workspaceOf(stage);
  const set = workspace.current.peek();
  await set.saving.flush();
  await changeSet(workspace.library, id, { deleted: Date.now() });
  const wasOpen = set.id.peek() === id;
  if (wasOpen) {
    const next = (await listSets(workspace.library)).find(({ deleted }) => !deleted);
    workspace.show(workspace.hold(next ?? { id: newId(), name: 'untitled', source: '' }));
  }
  const undo = async (): Promise<void> => {
    await bringBack(stage, id);
    if (wasOpen) workspace.show(set);
  };
  stage.notices.show(`'${name}' is in the bin.`, {
    action: { label: 'Undo', run: () => attempt(stage, undo) },
  });
  stage.panels.enter();
}

function Pieces({ stage, query }: StageProps & { query: string }): JSX.Element {
  const [words, setWords] = useState<readonly string[]>([]);
  useEffect(() => {
    void Promise.all(PIECES.map(({ load }) => load().then(openingWords, () => ''))).then(setWords);
  }, []);
  return (
    <Rows label="Pieces">
      {PIECES.map(
        ({ name, load }, index) =>
          hasWords(`${name} ${words[index] ?? ''}`, query) && (
            <Row
              key={name}
              name={name}
              detail={words[index]}
              title="Open a copy"
              onChoose={() => attempt(stage, async () => workspaceOf(stage).adopt(name, await load()))}
            />
          ),
      )}
    </Rows>
  );
}

function Bin({ stage, sets }: StageProps & { sets: readonly SavedSet[] }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <h3>Bin</h3>
      <Rows label="Bin">
        {sets.map(({ id, name }) => (
          <Row
            key={id}
            name={name}
            tone="dim"
            note="restore"
            onChoose={() => attempt(stage, () => bringBack(stage, id))}
          />
        ))}
        <Row
          name={isAsking ? `Press again to delete ${counted(sets.length, 'set')} for good` : 'Empty the bin'}
          tone={isAsking ? 'error' : 'dim'}
          onChoose={() =>
            isAsking ? attempt(stage, () => emptyBin(workspaceOf(stage).library)) : setAsking(true)
          }
        />
      </Rows>
    </>
  );
}

export function SetList({ stage }: StageProps): JSX.Element {
  const workspace = workspaceOf(stage);
  const { items = [], problem } = useStored(workspace.library.changes.sets, () =>
    listSets(workspace.library),
  );
  const [query, setQuery] = useState('');
  const found = items.filter(({ name, source }) => hasWords(`${name} ${openingWords(source)}`, query));
  const binned = items.filter(({ deleted }) => deleted);
  const chooseFirst = (event: KeyboardEvent): void => {
    const page = (event.target as HTMLElement).closest('.rows-page');
    if (event.key === 'Enter') page?.querySelector<HTMLElement>('.rows-main')?.click();
  };
  return (
    <>
      <input
        type="search"
        aria-label="Find a set"
        placeholder="Find a set. Enter opens the first."
        data-autofocus
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyDown={chooseFirst}
      />
      <div class="rows-scroll">
        {problem && <p class="error">{problem}</p>}
        <Rows label="Your sets">
          {found
            .filter(({ deleted }) => !deleted)
            .map((set) => (
              <Row
                key={set.id}
                name={set.name}
                detail={openingWords(set.source)}
                note={when(set.modified)}
                isCurrent={set.id === workspace.current.value.id.value}
                onChoose={() => workspace.open(set)}
                actions={{
                  Duplicate: () => attempt(stage, () => duplicate(stage, set)),
                  Delete: () => attempt(stage, () => remove(stage, set)),
                }}
              />
            ))}
        </Rows>
        <h3>Pieces</h3>
        <Pieces stage={stage} query={query} />
        {binned.length > 0 && query === '' && <Bin key={binned.length} stage={stage} sets={binned} />}
      </div>
    </>
  );
}
