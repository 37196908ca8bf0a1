import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { StageProps } from '../../shell/stage.ts';
import { useSearchList } from '../../widgets/search-list.ts';
import { Audition } from './audition.ts';
import { Card } from './card.tsx';
import { searchTopics } from './search.ts';
import type { Topic } from './topics.ts';

/** `asked` is a topic to turn to. */
export function ReferencePanel({
  stage,
  asked,
}: StageProps & { asked: Signal<Topic | undefined> }): JSX.Element {
  const { engine, notices, text } = stage;
  const audition = useMemo(() => new Audition((message) => notices.show(message, { level: 'warning' })), []);

  function toggle({ example }: Topic): void {
    const { sinkId = '' } = (engine.context ?? {}) as { sinkId?: string };
    if (audition.playing.value === example) audition.stop();
    else void audition.play(example, sinkId);
  }

  function insert({ example }: Topic): void {
    const to = text.view.state.doc.length;
    text.view.dispatch({
      changes: { from: to, insert: `\n${example}\n` },
      selection: { anchor: to + 1 },
      scrollIntoView: true,
    });
    text.view.focus();
  }

  const { found, chosen, choose, box, list } = useSearchList(searchTopics, toggle);
  useEffect(() => {
    const stopListening = engine.on(
      'gesture',
      (gesture) => ['stop', 'panic'].includes(gesture.do) && audition.stop(),
    );
    return () => {
      stopListening();
      audition.stop();
    };
  }, []);
  useEffect(() => {
    if (asked.value) choose(asked.value, '');
    asked.value = undefined;
  }, [asked.value]);

  return (
    <div class="help">
      <input
        type="text"
        data-autofocus
        aria-label="Search the reference"
        placeholder="Search. Enter plays the example."
        {...box}
      />
      <div role="listbox" aria-label="Reference" ref={list}>
        {found.map((topic) => (
          <button
            key={`${topic.group} ${topic.name}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={topic === chosen}
            onClick={() => choose(topic)}
          >
            {topic.name}
            <small>{topic.kind}</small>
          </button>
        ))}
      </div>
      {chosen ? (
        <article>
          <Card topic={chosen} />
          <div class="row">
            <button
              type="button"
              aria-pressed={audition.playing.value === chosen.example}
              onClick={() => toggle(chosen)}
            >
              Play the example
            </button>
            <button type="button" onClick={() => insert(chosen)}>
              Add to the set
            </button>
          </div>
        </article>
      ) : (
        <p class="dim">Nothing has those words.</p>
      )}
    </div>
  );
}
