import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { type Desk, moveStrip, type StripSettings, stripOf } from '../../../bus/desk.ts';
import { STANDARD_RACK, specs } from '../../../machines/catalogue.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { Meter } from './meter.tsx';
import { ChannelStrip } from './strip.tsx';
import './desk.css';

/** A control shows where the hand put it for this long, by when the move has been heard. */
const HELD_MILLISECONDS = 700;

function Master({ stage }: StageProps): JSX.Element {
  return (
    <div class="strip master">
      <div class="strip-name">mix</div>
      <div class="strip-body">
        <Meter stage={stage} name="mix" peakOf={({ peak }) => peak} />
      </div>
      <div class="strip-level">limit</div>
    </div>
  );
}

export function attach(stage: Stage): void {
  const { engine, heard } = stage;
  const held = signal<Desk>([]);
  const limiting = computed(() => ((heard.report.value?.limiting ?? 1) < 0.97 ? 'desk limiting' : 'desk'));
  let letGo: ReturnType<typeof setTimeout> | undefined;

  function move(settings: StripSettings): void {
    engine.perform({ do: 'desk', ...settings });
    held.value = moveStrip(held.value, settings);
    clearTimeout(letGo);
    letGo = setTimeout(() => {
      held.value = [];
    }, HELD_MILLISECONDS);
  }

  function DeskPanel(): JSX.Element {
    const desk = held.value.reduce(moveStrip, heard.section.value.desk);
    const machines = (heard.outline.value?.machines ?? STANDARD_RACK).filter(
      ({ kind }) => !specs.get(kind)?.silent,
    );
    return (
      <div class={limiting}>
        {machines.map(({ name }) => (
          <ChannelStrip
            key={name}
            stage={stage}
            machine={name}
            strip={stripOf(desk, name)}
            move={(settings) => move({ machine: name, ...settings })}
          />
        ))}
        <Master stage={stage} />
      </div>
    );
  }

  stage.panels.add({ id: 'desk', title: 'Desk', order: 0, keys: ['Mod-Shift-d'], load: () => DeskPanel });
}
