import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { StageProps } from '../../shell/stage.ts';
import { commandButton } from '../../widgets/command-button.tsx';
import { Switch } from '../../widgets/switch.tsx';
import { type Controls, MOST_OFFSET_MILLISECONDS } from './controls.ts';
import './show.css';

interface PanelProps extends StageProps {
  readonly controls: Controls;
  openProjector(machine?: string): void;
}

function Offset({ offset }: { offset: Signal<number> }): JSX.Element {
  return (
    <label
      class="row"
      title="Below 0 the pictures come earlier, for a slow projector. Above 0 they come later."
    >
      <span class="label">Offset</span>
      <input
        type="range"
        min={-MOST_OFFSET_MILLISECONDS}
        max={MOST_OFFSET_MILLISECONDS}
        step={5}
        value={offset.value}
        onInput={(event) => {
          offset.value = event.currentTarget.valueAsNumber;
        }}
      />
      <span class="show-offset">{offset.value > 0 ? `+${offset.value}` : offset.value} ms</span>
    </label>
  );
}

export function ShowPanel({ stage: { commands }, controls, openProjector }: PanelProps): JSX.Element {
  const layout = controls.layout.value;
  return (
    <div class="show column">
      <div class="row">
        {[...new Set([...controls.layouts.value, layout])].map((name, index) => (
          <button
            key={name}
            type="button"
            data-autofocus={index === 0 || undefined}
            aria-pressed={name === layout}
            onClick={() => controls.pick({ layout: name })}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="row">
        {commandButton(commands, 'show.code', 'Code', controls.code.value)}
        {commandButton(commands, 'show.blackout', 'Blackout', controls.blackout.value)}
        {layout !== 'grid' && layout !== 'wall' && (
          <button type="button" onClick={() => openProjector(layout)}>
            Give {layout} a window
          </button>
        )}
      </div>
      <Offset offset={controls.offset} />
      <div class="row">
        <Switch label="At most three flashes a second" on={controls.limitsFlashes} />
        <Switch label="CRT" on={controls.crt} />
      </div>
    </div>
  );
}
