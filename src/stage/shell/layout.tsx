import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { DotText } from '../widgets/dot-text.tsx';
import { Dock } from './dock.tsx';
import { Guard } from './guard.tsx';
import type { Item, Place, StageProps } from './stage.ts';

/** Items of this order and above are pushed to the right. */
const RIGHT = 50;

const itemKeys = new Map<Item, number>();

function Items({ stage, place, side }: StageProps & { place: Place; side?: 'left' | 'right' }): JSX.Element {
  const items = stage.items.value.filter(
    (item) => item.place === place && (!side || item.order >= RIGHT === (side === 'right')),
  );
  for (const item of items) if (!itemKeys.has(item)) itemKeys.set(item, itemKeys.size);
  return (
    <>
      {items.map((item) => (
        <Guard key={itemKeys.get(item)}>
          <item.component stage={stage} />
        </Guard>
      ))}
    </>
  );
}

function Bar({ stage, place }: StageProps & { place: Place }): JSX.Element {
  return (
    <>
      <Items stage={stage} place={place} side="left" />
      <span class="gap" />
      <Items stage={stage} place={place} side="right" />
    </>
  );
}

function Editor({ stage }: StageProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    holder.current?.append(stage.text.view.dom);
    stage.text.view.focus();
  }, [stage]);
  return <div class="editor" ref={holder} />;
}

function NoticeList({ stage: { notices } }: StageProps): JSX.Element {
  return (
    <div class="notices" role="log" aria-label="Notices">
      {notices.all.value.map(({ topic, message, level = 'info', action }) => (
        <div key={topic} class={`notice ${level}`}>
          <span>{message}</span>
          {action && (
            <button
              type="button"
              onClick={() => {
                notices.dismiss(topic);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button type="button" class="dismiss" aria-label="Dismiss" onClick={() => notices.dismiss(topic)}>
            ×
          </button>
        </div>
      ))}
    </div>
  );
}

export function Layout({ stage }: StageProps): JSX.Element {
  return (
    <div class="stage">
      <header class="toolbar">
        <h1>
          <DotText text="Busker" />
        </h1>
        <Bar stage={stage} place="toolbar" />
      </header>
      <main class="text-side">
        <Items stage={stage} place="above-text" />
        <div class="editor-frame">
          <Editor stage={stage} />
          <NoticeList stage={stage} />
        </div>
        <Items stage={stage} place="below-text" />
      </main>
      <aside class="rack-side">
        <div class="rack">
          <Items stage={stage} place="rack" />
        </div>
        <Dock stage={stage} />
      </aside>
      <footer class="status">
        <Bar stage={stage} place="status" />
      </footer>
      <Items stage={stage} place="overlay" />
    </div>
  );
}
