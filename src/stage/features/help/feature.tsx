import { signal } from '@preact/signals';
import { STANDARD_RACK } from '../../../machines/catalogue.ts';
import type { Stage } from '../../shell/stage.ts';
import { openAsSource } from '../inspector/open-source.ts';
import { assistance } from './assistance.ts';
import { type Machines, machinesOf, topicAt } from './offers.ts';
import { type Place, placeAt } from './place.ts';
import { TOPICS, type Topic } from './topics.ts';
import './help.css';

export function attach(stage: Stage): void {
  const { commands, panels, text } = stage;
  const asked = signal<Topic | undefined>(undefined);
  const machines = (): Machines =>
    text.outline.peek()?.machines ?? STANDARD_RACK.map((each) => ({ ...each, sounds: [] }));
  const cursor = (): Place => placeAt(text.source.peek(), text.view.state.selection.main.head);

  text.extend(assistance(machines));
  panels.add({
    id: 'help',
    title: 'Help',
    order: 70,
    tall: true,
    async load() {
      const { ReferencePanel } = await import('./panel.tsx');
      return () => <ReferencePanel stage={stage} asked={asked} />;
    },
  });
  commands.add({
    id: 'look-up',
    title: 'Open the reference, at the word under the cursor',
    keys: ['F2'],
    run() {
      const topic = text.view.hasFocus ? topicAt(cursor(), machines()) : undefined;
      asked.value = TOPICS.find((each) => each === topic);
      panels.enter('help');
    },
  });
  commands.add({
    id: 'open-source',
    title: 'Open the sound under the cursor as source',
    keys: ['Mod-Shift-e'],
    async run() {
      const place = cursor();
      const topic = topicAt(place, machines());
      const players = machinesOf(`${place.track} s("${place.word}")`, machines());
      const machine = topic?.form === 'sound' && players.findLast(({ kind }) => kind === topic.kind);
      if (!topic || !machine) throw new Error('Put the cursor on a built-in sound first, as in s("kick").');
      await openAsSource(stage, machine, topic.name);
    },
  });
}
