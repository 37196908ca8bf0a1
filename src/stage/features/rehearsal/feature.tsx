import type { Stage } from '../../shell/stage.ts';
import { rehearsalOf } from './rehearsal.ts';
import { Strip } from './strip.tsx';
import './rehearsal.css';

const MOST_COUNT_IN_BARS = 2;

export function attach(stage: Stage): void {
  const rehearsal = rehearsalOf(stage);
  const { click, countInBars } = rehearsal;
  const add = (id: string, title: string, run: () => unknown, key?: string): void =>
    stage.commands.add({ id: `scenes.${id}`, title, keys: key ? [key] : undefined, run });

  add('next', 'Cue the next scene', () => rehearsal.cueNeighbour(1), 'F4');
  add('previous', 'Cue the scene before', () => rehearsal.cueNeighbour(-1), 'Shift-F4');
  add('hold', 'Hold the scene, or let it run on', () => rehearsal.toggleHold(), 'Mod-Shift-h');
  add('loop', "Loop the scene's bars, or end the loop", () => rehearsal.toggleSceneLoop());
  add('click', 'Switch the metronome on or off', () => {
    click.value = !click.peek();
  });
  add('count-in', 'Count in for one bar, two or none', () => {
    countInBars.value = (countInBars.peek() + 1) % (MOST_COUNT_IN_BARS + 1);
  });
  for (let number = 1; number <= 9; number++) {
    add(`cue-${number}`, `Cue scene ${number}`, () => rehearsal.cueNumber(number - 1), `Mod-${number}`);
  }
  stage.add('above-text', 10, Strip);
  stage.panels.add({
    id: 'scenes',
    title: 'Scenes',
    order: 10,
    keys: ['Mod-j'],
    load: async () => (await import('./panel.tsx')).ScenesPanel,
  });
}
