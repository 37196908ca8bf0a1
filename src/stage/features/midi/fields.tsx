import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { clamp } from '../../../machines/signal/clamp.ts';

interface PortFieldProps {
  readonly name: string;
  /** What no port means. */
  readonly none: string;
  readonly ports: readonly string[];
  readonly chosen: Signal<string>;
}

/** A chosen port that is unplugged stays chosen. */
export function PortField({ name, none, ports, chosen }: PortFieldProps): JSX.Element {
  const isAway = chosen.value !== '' && !ports.includes(chosen.value);
  return (
    <select
      aria-label={name}
      value={chosen.value}
      onChange={(event) => {
        chosen.value = event.currentTarget.value;
      }}
    >
      <option value="">{none}</option>
      {isAway && <option value={chosen.value}>{chosen.value} (unplugged)</option>}
      {ports.map((port) => (
        <option key={port} value={port}>
          {port}
        </option>
      ))}
    </select>
  );
}

interface NumberFieldProps {
  readonly name: string;
  readonly hint: string;
  readonly unit?: string;
  readonly min: number;
  readonly max: number;
  readonly chosen: Signal<number>;
}

export function NumberField({ name, hint, unit, min, max, chosen }: NumberFieldProps): JSX.Element {
  return (
    <label class="row dim" title={hint}>
      {name}
      <input
        type="number"
        min={min}
        max={max}
        value={chosen.value}
        onChange={({ currentTarget: field }) => {
          if (field.value !== '') chosen.value = clamp(Math.round(field.valueAsNumber), min, max);
          field.valueAsNumber = chosen.value;
        }}
      />
      {unit}
    </label>
  );
}
