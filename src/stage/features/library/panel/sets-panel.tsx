import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { StageProps } from '../../../shell/stage.ts';
import { commandButton } from '../../../widgets/command-button.tsx';
import { SampleList } from '../../samples/sample-list.tsx';
import { shelf, uncopiedLink } from '../commands.ts';
import { workspaceOf } from '../workspace.ts';
import { History } from './history.tsx';
import { attempt, walkRows } from './rows.tsx';
import { SetList } from './set-list.tsx';
import './sets-panel.css';

const SHELVES = { library: SetList, history: History, samples: SampleList };

function Name({ stage }: StageProps): JSX.Element {
  const workspace = workspaceOf(stage);
  const { id, name } = workspace.current.value;
  function rename({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    field.value = field.value.trim() || name.peek();
    if (field.value !== name.peek()) void attempt(stage, () => workspace.rename(field.value));
  }
  return (
    <input
      key={`${id} ${name}`}
      type="text"
      class="sets-name rows-fill"
      aria-label="The set's name"
      title="Type to rename the set"
      maxLength={100}
      spellcheck={false}
      defaultValue={name.value}
      onChange={rename}
      onKeyDown={({ key }) => key === 'Enter' && setTimeout(() => stage.text.view.focus())}
    />
  );
}

function Link({ link }: { link: string }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.select(), [link]);
  const close = (): void => {
    uncopiedLink.value = undefined;
  };
  return (
    <label class="row">
      Copy this link
      <input type="text" class="rows-fill" readOnly data-autofocus value={link} ref={field} />
      <button type="button" onClick={close}>
        Done
      </button>
    </label>
  );
}

export function SetsPanel({ stage }: StageProps): JSX.Element {
  const { commands } = stage;
  const Shelf = SHELVES[shelf.value];
  // Some browsers ask the performer, so it waits until they are tidying and not playing.
  useEffect(() => void (stage.heard.playing.peek() || navigator.storage?.persist?.().catch(() => {})), []);
  return (
    <section class="rows-page" aria-label="Sets and samples" onKeyDown={walkRows}>
      <div class="row">
        <Name stage={stage} />
        {commandButton(commands, 'sets.new', 'New')}
        {commandButton(commands, 'sets.open', 'Open')}
        {commandButton(commands, 'sets.save', 'Save')}
        {commandButton(commands, 'sets.share', 'Share')}
      </div>
      {uncopiedLink.value && <Link link={uncopiedLink.value} />}
      <div class="sets-shelves">
        {(Object.keys(SHELVES) as (keyof typeof SHELVES)[]).map((name) => (
          <button
            key={name}
            type="button"
            class="label"
            aria-pressed={name === shelf.value}
            onClick={() => {
              shelf.value = name;
            }}
          >
            {name}
          </button>
        ))}
        <span class="gap" />
        {commandButton(commands, 'sets.export', 'Export all')}
        {commandButton(commands, 'sets.import', 'Import')}
      </div>
      <Shelf stage={stage} />
    </section>
  );
}
