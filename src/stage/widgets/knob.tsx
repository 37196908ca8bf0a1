import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../machines/signal/clamp.ts';
import './knob.css';

interface KnobProps {
  /** For a screen reader, and the word under the knob. */
  readonly name: string;
  readonly label: string;
  /** From 0 to 1. */
  readonly value: number;
  /** Where its arc starts, and where a double click puts it. */
  readonly rest: number;
  onChange(value: number): void;
}

const SWEEP_DEGREES = 270;
const DRAG_PIXELS = 150;

/** Drag it up or down. Underneath is a range input, which gives it the arrow keys. */
export function Knob({ name, label, value, rest, onChange }: KnobProps): JSX.Element {
  const grip = useRef({ y: 0, value: 0 });
  const arc = (from: number, to: number): Record<string, string | number> => ({
    r: 13,
    pathLength: 360,
    'stroke-dasharray': `${Math.abs(to - from) * SWEEP_DEGREES} 360`,
    transform: `rotate(${135 + Math.min(from, to) * SWEEP_DEGREES})`,
  });
  return (
    <label
      class="knob"
      title={`${name}: ${value.toFixed(2)}`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { y: event.clientY, value };
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        const moved = grip.current.value + (grip.current.y - event.clientY) / DRAG_PIXELS;
        onChange(Math.round(clamp(moved, 0, 1) * 100) / 100);
      }}
      onDblClick={() => onChange(rest)}
    >
      <svg viewBox="-16 -16 32 30" aria-hidden="true">
        <circle class="knob-track" {...arc(0, 1)} />
        <circle class="knob-arc" {...arc(rest, value)} />
        <circle class="knob-cap" r="9" />
        <path class="knob-pointer" d="M0 -3V-9" transform={`rotate(${(value - 0.5) * SWEEP_DEGREES})`} />
      </svg>
      <span>{label}</span>
      <input
        type="range"
        aria-label={name}
        min={0}
        max={1}
        step={0.01}
        value={value}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}
