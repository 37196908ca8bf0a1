import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import type { Draft } from '../../display/code/excerpt.ts';
import type { Stage } from '../../shell/stage.ts';
import { commandButton } from '../../widgets/command-button.tsx';
import { Controls } from './controls.ts';
import { SHOW_KEYS } from './keys.ts';
import type { ShowEvents, ShowMethods } from './service.ts';
import { claimStageNumber } from './stage-number.ts';

/** The projector shows the lines round the cursor until it has rested for this long. */
const IN_HAND_MILLISECONDS = 8000;

function shareText({ text }: Stage, send: (draft: Draft) => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const share = (isInHand: boolean): void => {
    const { doc, selection } = text.view.state;
    send({ source: doc.toString(), cursor: selection.main.head, isInHand });
    clearTimeout(timer);
    if (isInHand) timer = setTimeout(() => share(false), IN_HAND_MILLISECONDS);
  };
  text.source.subscribe(() => share(false));
  text.extend(
    EditorView.updateListener.of(({ selectionSet, view }) => selectionSet && view.hasFocus && share(true)),
  );
}

function addCommands({ commands }: Stage, controls: Controls): void {
  const add = (id: keyof typeof SHOW_KEYS, title: string, run: () => void): void =>
    commands.add({ id, title, keys: SHOW_KEYS[id], run });
  add('show.next', 'Project the next layout', () => controls.turn(1));
  add('show.previous', 'Project the layout before', () => controls.turn(-1));
  add('show.code', 'Project the code, or hide it', () => controls.pick({ code: !controls.code.peek() }));
  add('show.blackout', 'Black out the projector, or bring it back', () => {
    controls.blackout.value = !controls.blackout.peek();
  });
}

export function attach(stage: Stage): void {
  const { commands } = stage;
  const { call, events } = stage.engine.service<ShowMethods, ShowEvents>('show');
  const controls = new Controls(stage);
  const number = claimStageNumber();
  controls.look.subscribe((look) => void call.setLook(look));
  shareText(stage, (draft) => void call.setDraft(draft));
  void number.then((claimed) => call.open(claimed));
  events.on('command', (id) => Object.hasOwn(SHOW_KEYS, id) && commands.run(id));

  async function openProjector(machine?: string): Promise<void> {
    const query = new URLSearchParams({
      view: 'projector',
      stage: String(await number),
      ...(machine && { machine }),
    });
    // With no opener it gets a thread of its own, so that it cannot block this page.
    window.open(`?${query}`, '_blank', 'noopener,popup,width=1280,height=720');
    stage.notices.show("Drag the projector's window to its screen, and click it to fill that screen.");
  }

  function Warnings(): JSX.Element {
    return (
      <>
        {controls.blackout.value && <span class="error">Blackout</span>}
        {!controls.limitsFlashes.value && <span class="warning">No flash limit</span>}
      </>
    );
  }

  commands.add({ id: 'show.open', title: 'Open a projector', keys: ['Mod-p'], run: () => openProjector() });
  addCommands(stage, controls);
  stage.add('toolbar', 70, () => commandButton(commands, 'show.open', 'Projector'));
  stage.add('status', 40, Warnings);
  stage.panels.add({
    id: 'show',
    title: 'Show',
    order: 60,
    keys: ['Mod-Shift-p'],
    async load() {
      const { ShowPanel } = await import('./panel.tsx');
      return () => <ShowPanel stage={stage} controls={controls} openProjector={openProjector} />;
    },
  });
}
