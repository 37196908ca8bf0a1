import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { acceptDrops, addCommands, openLink, shelf } from './commands.ts';
import { keepPlace } from './place.ts';
import { guardAgainstClosing } from './restore.ts';
import { patiently, workspaceOf } from './workspace.ts';
import './library.css';

function SaveState({ stage }: StageProps): JSX.Element {
  const { name, saving } = workspaceOf(stage).current.value;
  const state = saving.failure.value ? 'not saved' : saving.isBehind.value ? 'saving' : 'saved';
  return (
    <button
      type="button"
      class="library-state"
      data-state={state}
      title={stage.commands.hint('panel.sets')}
      onClick={() => {
        shelf.value = 'library';
        stage.panels.enter('sets');
      }}
    >
      <i class="lamp" />
      <bdi>{name}</bdi>
      {state === 'not saved' && ' not saved'}
    </button>
  );
}

export function attach(stage: Stage): Promise<void> {
  const workspace = workspaceOf(stage);
  stage.panels.add({
    id: 'sets',
    title: 'Sets',
    order: 20,
    keys: ['Mod-Shift-o'],
    tall: true,
    load: async () => (await import('./panel/sets-panel.tsx')).SetsPanel,
  });
  stage.add('status', 90, SaveState);
  addCommands(stage);
  acceptDrops(stage);
  keepPlace(stage, workspace);
  guardAgainstClosing(workspace);
  effect(() => {
    document.title = `${workspace.current.value.name.value} · Busker`;
  });
  addEventListener('hashchange', () => openLink(stage));
  return patiently(workspace.ready.then(() => openLink(stage)));
}
