import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Stage } from '../../../shell/stage.ts';
import { storageCause } from '../store/library.ts';
import './rows.css';

/** Reads from the library, and again whenever `changes` or `key` has changed. */
export function useStored<Item>(
  changes: Signal<number>,
  read: () => Promise<Item[]>,
  key?: string,
): { items?: Item[]; problem?: string } {
  const [found, setFound] = useState<{ items?: Item[]; problem?: string }>({});
  useEffect(() => {
    let isWanted = true;
    read().then(
      (items) => isWanted && setFound({ items }),
      (error) => isWanted && setFound({ problem: `The library cannot be read: ${storageCause(error)}.` }),
    );
    return () => {
      isWanted = false;
    };
  }, [changes.value, key]);
  return found;
}

/** Does some work for a button, and tells the performer if it fails. */
export async function attempt({ notices }: Stage, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    notices.show(`That did not work: ${storageCause(error)}.`, { level: 'error' });
  }
}

/** For the element around some rows: the up and down arrows go from row to row, and into them from a search box. */
export function walkRows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const target = event.target as HTMLElement;
  if (!step || target.matches('select, [type="number"], [type="range"]')) return;
  const stops = [
    ...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('[type="search"], .rows-main'),
  ];
  const here = stops.indexOf(target.closest('.rows-row')?.querySelector('.rows-main') ?? target);
  event.preventDefault();
  stops[Math.max(0, here + step)]?.focus();
}

interface RowProps {
  readonly name: string;
  readonly detail?: string;
  readonly note?: string;
  readonly title?: string;
  readonly isCurrent?: boolean;
  readonly isFirst?: boolean;
  readonly tone?: 'dim' | 'error';
  /** By label. They show while the row has the pointer or the focus. */
  readonly actions?: Readonly<Record<string, () => unknown>>;
  onChoose(): void;
  onFocus?(): void;
}

export function Row(props: RowProps): JSX.Element {
  const { name, detail, note, title, isCurrent, isFirst, tone = '', actions = {}, onChoose, onFocus } = props;
  return (
    <li class="rows-row" aria-current={isCurrent}>
      <button
        type="button"
        class={`rows-main ${tone}`}
        title={title}
        data-autofocus={isFirst || undefined}
        onClick={onChoose}
        onFocus={onFocus}
      >
        <bdi class="rows-name">{name}</bdi>
        <span class="rows-detail">{detail}</span>
        <span class="rows-note">{note}</span>
      </button>
      <span class="rows-actions">
        {Object.entries(actions).map(([label, run]) => (
          <button key={label} type="button" aria-label={`${label} ${name}`} onClick={run}>
            {label}
          </button>
        ))}
      </span>
    </li>
  );
}

export function Rows({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <ul class="rows" aria-label={label}>
      {children}
    </ul>
  );
}
