import { type ReadonlySignal, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Screen } from '../../../bus/mqtt/schema.ts';
import { painters } from '../../../machines/painters.ts';
import { fitTiles } from '../../features/screens/fit.ts';
import { Tube } from '../../features/screens/tube.tsx';

const TILE = { aspect: 1.6, gap: 12, caption: 0 };

/** The screens, as large as the window allows. */
export function Wall({ screens }: { screens: ReadonlySignal<readonly Screen[]> }): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);
  // As text, it changes only when the list does, and not with every picture.
  const list = useComputed(() => JSON.stringify(screens.value.map(({ name, kind }) => [name, kind]).sort()));
  const machines: [string, string][] = JSON.parse(list.value);
  const { width } = fitTiles(Math.max(1, machines.length), size, TILE);
  return (
    <div
      class="host-wall"
      ref={area}
      style={{ '--tile': `${width}px`, '--aspect': TILE.aspect, gap: `${TILE.gap}px` }}
    >
      {machines.map(([name, kind]) => {
        const painter = painters.get(kind);
        const snapshot = (): Screen['snapshot'] =>
          screens.value.find((screen) => screen.name === name)?.snapshot;
        return painter && <Tube key={name} name={name} painter={painter} width={width} snapshot={snapshot} />;
      })}
    </div>
  );
}
