import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { specs } from '../../../machines/catalogue.ts';
import { painters } from '../../../machines/painters.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { fitTiles } from './fit.ts';
import { type RunningMachine, runningMachines } from './running.ts';
import { Standby } from './standby.tsx';
import { Tube } from './tube.tsx';
import './screens.css';

/** In pixels. The style sheet gets them from here. */
const TILE = { aspect: 1.6, gap: 12, caption: 22 };

function Screen({
  stage,
  width,
  machine: { name, kind, fault },
}: StageProps & { machine: RunningMachine; width: number }): JSX.Element {
  const painter = painters.get(kind);
  return (
    <figure class={fault ? 'screen faulty' : 'screen'} aria-label={name}>
      {painter && (
        <Tube
          name={name}
          painter={painter}
          width={width}
          snapshot={() => stage.heard.report.value?.machines.find((each) => each.name === name)?.snapshot}
        />
      )}
      <figcaption>
        <b>{name}</b>
        <span>{specs.get(kind)?.title}</span>
      </figcaption>
      {fault && (
        <div class="fault" role="alert">
          <span>{fault}</span>
          <button type="button" aria-label={`Reset ${name}`} onClick={() => stage.engine.resetMachine(name)}>
            Reset
          </button>
        </div>
      )}
    </figure>
  );
}

export function attach(stage: Stage): void {
  const running = runningMachines(stage.heard);

  function Screens(): JSX.Element {
    const area = useRef<HTMLDivElement>(null);
    const [size, setSize] = useState({ width: 0, height: 0 });
    useLayoutEffect(() => {
      const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
      if (area.current) observer.observe(area.current);
      return () => observer.disconnect();
    }, []);
    const { width } = fitTiles(Math.max(1, running.value.length), size, TILE);
    const style = {
      '--tile': `${width}px`,
      '--aspect': TILE.aspect,
      '--caption': `${TILE.caption}px`,
      gap: `${TILE.gap}px`,
    };
    return (
      <div class="screens" ref={area} style={style}>
        {running.value.map((machine) => (
          <Screen key={machine.name} stage={stage} machine={machine} width={width} />
        ))}
        {running.value.length === 0 && <Standby />}
      </div>
    );
  }

  stage.add('rack', 10, Screens);
  stage.commands.add({
    id: 'reset-machines',
    title: 'Reset every machine that has a fault',
    run() {
      for (const { name, fault } of running.peek()) if (fault) stage.engine.resetMachine(name);
    },
  });
}
