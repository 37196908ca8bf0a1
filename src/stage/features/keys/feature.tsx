import { startCompletion } from '@codemirror/autocomplete';
import { redo, toggleComment, undo } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Command } from '../../shell/commands.ts';
import { keyLabel } from '../../shell/keys.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { hasWords, useSearchList } from '../../widgets/search-list.ts';
import './keys.css';

/** The editor binds these itself. They are here to be listed. */
const EDITOR_KEYS = [
  ['Complete the word', 'Ctrl-Space', startCompletion],
  ['Comment the line out, or back in', 'Mod-/', toggleComment],
  ['Find and replace', 'Mod-f', openSearchPanel],
  ['Undo', 'Mod-z', undo],
  ['Redo', 'Mod-Shift-z', redo],
  ['Go back to the text', 'Escape', () => {}],
] as const;

/** What a performer needs in a hurry heads the list. */
const FIRST = ['play', 'play-now', 'stop', 'panic', 'tap', 'mute', 'solo'];

const isOpen = signal(false);

function listed({ commands, text: { view } }: Stage): Command[] {
  const rank = ({ id, keys }: Command): number =>
    FIRST.includes(id) ? FIRST.indexOf(id) : FIRST.length + (keys ? 0 : 2) + Number(id.startsWith('panel.'));
  const editing = EDITOR_KEYS.map(([title, key, edit]) => ({
    id: key,
    title,
    keys: [key],
    run(): void {
      view.focus();
      edit(view);
    },
  }));
  return [...commands.all.value, ...editing].sort((a, b) => rank(a) - rank(b));
}

function KeyList({ stage }: StageProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  function close(): void {
    dialog.current?.close();
    isOpen.value = false;
  }
  function run(command: Command): void {
    close();
    if (stage.commands.all.peek().includes(command)) void stage.commands.run(command.id);
    else command.run();
  }
  const { found, chosen, box, list } = useSearchList(
    (query) =>
      listed(stage).filter(({ title, keys = [] }) => hasWords(`${title} ${keys.map(keyLabel)}`, query)),
    run,
  );
  return (
    <dialog class="key-list" ref={dialog} aria-label="Keys and commands" closedby="any" onClose={close}>
      <input
        type="text"
        aria-label="Find a command"
        placeholder="Type to find a command. Enter runs it."
        {...box}
      />
      <div role="listbox" aria-label="Commands" ref={list}>
        {found.map((command) => (
          <button
            key={command.id}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={command === chosen}
            onClick={() => run(command)}
          >
            <span>{command.title}</span>
            {command.keys?.map((key) => (
              <kbd key={key}>{keyLabel(key)}</kbd>
            ))}
          </button>
        ))}
        {found.length === 0 && <p class="dim">No command has those words.</p>}
      </div>
    </dialog>
  );
}

export function attach(stage: Stage): void {
  stage.commands.add({
    id: 'keys',
    title: 'List the keys and commands',
    keys: ['F1', 'Mod-k'],
    run() {
      document.querySelector<HTMLDialogElement>('.key-list')?.close();
      isOpen.value = !isOpen.value;
    },
  });
  stage.add('overlay', 0, () => (isOpen.value ? <KeyList stage={stage} /> : null));
  stage.add('status', 99, () => (
    <button type="button" onClick={() => stage.commands.run('keys')}>
      <kbd>F1</kbd> keys
    </button>
  ));
}
