import type { ComponentType, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Guard } from './guard.tsx';
import type { Panel } from './panels.ts';
import type { StageProps } from './stage.ts';

const loaded = new Map<Panel, ComponentType<StageProps>>();

function usePanel(panel: Panel): ComponentType<StageProps> | undefined {
  const [outcome, setOutcome] = useState<{ panel: Panel; error?: Error }>();
  useEffect(() => {
    if (loaded.has(panel)) return;
    Promise.resolve(panel.load()).then(
      (component) => {
        loaded.set(panel, component);
        setOutcome({ panel });
      },
      (error) => setOutcome({ panel, error }),
    );
  }, [panel]);
  const error = outcome?.panel === panel ? outcome.error : undefined;
  return loaded.get(panel) ?? (error && (() => <p class="error">It could not be loaded: {error.message}</p>));
}

function PanelBody({ stage, panel }: StageProps & { panel: Panel }): JSX.Element {
  const Content = usePanel(panel);
  const body = useRef<HTMLDivElement>(null);
  const answered = useRef(0);
  const requests = stage.panels.focusRequests.value;
  // The empty panel holds the focus while it loads, and gives it up for good if the performer goes back to typing.
  useLayoutEffect(() => {
    const isWanted = answered.current !== requests || document.activeElement === body.current;
    answered.current = requests;
    if (isWanted) (body.current?.querySelector<HTMLElement>('[data-autofocus]') ?? body.current)?.focus();
  }, [requests, Content]);
  return (
    <div class="panel" role="tabpanel" aria-label={panel.title} tabIndex={-1} ref={body}>
      <Guard key={panel.id}>{Content && <Content stage={stage} />}</Guard>
    </div>
  );
}

export function Dock({ stage }: StageProps): JSX.Element {
  const { panels, commands } = stage;
  const shown = panels.shown.value;
  return (
    <section class={shown?.tall ? 'dock tall' : 'dock'}>
      <div class="tabs" role="tablist">
        {panels.all.value.map(({ id, title }) => (
          <button
            key={id}
            type="button"
            role="tab"
            class="label"
            aria-selected={id === shown?.id}
            title={commands.hint(`panel.${id}`)}
            onClick={() => panels.enter(id)}
          >
            {title}
          </button>
        ))}
      </div>
      {shown && <PanelBody stage={stage} panel={shown} />}
    </section>
  );
}
