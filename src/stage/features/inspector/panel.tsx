import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { STANDARD_RACK, specs } from '../../../machines/catalogue.ts';
import type { Inspection } from '../../../machines/machine.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { openAsSource } from './open-source.ts';
import './inspector.css';

interface Reading extends Inspection {
  readonly lines: readonly string[];
  readonly fault?: string;
}

/** Slow enough to be read. */
const REFRESH_MILLISECONDS = 125;

const chosen = signal('');

function useReading({ engine, heard }: Stage, name: string, held: boolean): Reading | undefined {
  const [latest, setLatest] = useState<{ name: string; reading?: Reading }>();
  useEffect(() => {
    if (held) return undefined;
    engine.inspect(name);
    const timer = setInterval(async () => {
      const {
        kind = '',
        inspection,
        fault,
      } = heard.report.peek()?.machines.find((each) => each.name === name) ?? {};
      const reading = inspection && {
        ...inspection,
        fault,
        lines: await engine.disassemble(kind, inspection),
      };
      setLatest({ name, reading });
    }, REFRESH_MILLISECONDS);
    return () => {
      clearInterval(timer);
      engine.inspect(undefined);
    };
  }, [name, held]);
  return latest?.name === name ? latest.reading : undefined;
}

function Chip({ reading: { registers, lines, load, fault } }: { reading: Reading }): JSX.Element {
  return (
    <div class="inspector-chip">
      <section aria-label="Registers">
        <h3>Registers</h3>
        <dl>
          {registers.map(({ name, value }) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <h3>Load {Math.round(load * 100)}%</h3>
        <div class="inspector-load" style={{ '--load': `${load * 100}%` }} />
        {fault && <p class="error">{fault}</p>}
      </section>
      <section aria-label="Disassembly">
        <h3>From the program counter</h3>
        <pre>{lines.join('\n')}</pre>
      </section>
    </div>
  );
}

export function InspectorPanel({ stage }: StageProps): JSX.Element {
  const machines = stage.heard.outline.value?.machines ?? STANDARD_RACK;
  const machine = machines.find(({ name }) => name === chosen.value) ?? machines[0];
  const spec = specs.get(machine.kind);
  const [held, setHeld] = useState(false);
  const reading = useReading(stage, machine.name, held);
  return (
    <div class="inspector column">
      <div class="row">
        <select
          data-autofocus
          aria-label="Machine"
          value={machine.name}
          onChange={(event) => {
            chosen.value = event.currentTarget.value;
            setHeld(false);
          }}
        >
          {machines.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span class="dim gap">{spec?.title}</span>
        <button
          type="button"
          aria-pressed={held}
          title="Hold the display. The chip runs on."
          onClick={() => setHeld(!held)}
        >
          Hold
        </button>
        <button type="button" onClick={() => stage.engine.resetMachine(machine.name)}>
          Reset
        </button>
      </div>
      {reading ? (
        <Chip reading={reading} />
      ) : (
        <p class="inspector-chip dim">{machine.name} starts at its first note.</p>
      )}
      {spec?.accepts.includes('routine') && (
        <section aria-label="Open as source">
          <h3>Open a sound as source</h3>
          <div class="inspector-sounds">
            {spec.sounds.map(({ name, description }) => (
              <button
                key={name}
                type="button"
                title={description}
                onClick={() => openAsSource(stage, machine, name)}
              >
                {name}
              </button>
            ))}
          </div>
        </section>
      )}
    </div>
  );
}
