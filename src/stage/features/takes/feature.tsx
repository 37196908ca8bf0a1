import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { BEATS_PER_CYCLE } from '../../../bus/timeline.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import type { SavedTake } from '../library/store/database.ts';
import { takesOf } from './takes.ts';
import './takes.css';

function Banner({ stage, take }: StageProps & { take: SavedTake }): JSX.Element {
  const { commands, heard } = stage;
  const cycle = useComputed(() => Math.max(take.from, (heard.beat.value ?? 0) / BEATS_PER_CYCLE)).value;
  return (
    <div
      class="library-banner takes-banner"
      style={{ '--played': (cycle - take.from) / (take.to - take.from || 1) }}
    >
      <span>
        Replaying <bdi>{take.name}</bdi>, bar {Math.floor(cycle) + 1} of {Math.max(1, Math.ceil(take.to))}.
        Type or play to take over.
      </span>
      <button type="button" onClick={() => commands.run('takes.take-over')}>
        Take over
      </button>
    </div>
  );
}

export function attach(stage: Stage): void {
  const takes = takesOf(stage);
  stage.panels.add({
    id: 'takes',
    title: 'Takes',
    order: 30,
    keys: ['Mod-Shift-j'],
    load: async () => (await import('./panel.tsx')).TakesPanel,
  });
  stage.add('above-text', 5, () => {
    const take = takes.replaying.value;
    return take ? <Banner key={take.id} stage={stage} take={take} /> : null;
  });
  stage.commands.add({
    id: 'takes.take-over',
    title: 'Take over from the take that is replaying',
    run(): void {
      takes.takeOver();
      stage.text.view.focus();
    },
  });
}
