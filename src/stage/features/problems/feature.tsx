import { nextDiagnostic, setDiagnostics, type Diagnostic as Underline } from '@codemirror/lint';
import { computed, effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Diagnostic } from '../../../language/diagnostic.ts';
import type { Stage } from '../../shell/stage.ts';
import './problems.css';

interface Problem extends Diagnostic {
  /** What its range points into. */
  readonly origin: { readonly source: string };
}

const MOST_LISTED = 3;

export function attach(stage: Stage): void {
  const { engine, heard, text } = stage;
  const failures = signal<readonly Problem[]>([]);
  const refused = signal(false);
  const problems = computed((): Problem[] => {
    const origin = text.checked.value;
    const found = origin?.diagnostics.map((diagnostic) => ({ ...diagnostic, origin })) ?? [];
    return [...failures.value, ...found].sort((a, b) => a.severity.localeCompare(b.severity));
  });

  engine.on('evaluated', ({ outline }) => {
    refused.value = !outline;
    if (outline) failures.value = [];
  });
  engine.on('trackFailed', ({ track, revision, cycle, diagnostic }) => {
    const origin = heard.outlineOf(revision);
    const message = `'${track}' is silent from bar ${cycle + 1}. ${diagnostic.message}`;
    if (origin) failures.value = [...failures.value, { ...diagnostic, message, origin }];
  });
  effect(() => {
    if (text.checked.value?.outline) refused.value = false;
  });
  effect(() => {
    const underlines = problems.value.flatMap(({ origin, from, to, severity, message }): Underline[] => {
      const place = text.locate(origin, { from, to });
      return place ? [{ ...place, severity, message }] : [];
    });
    text.view.dispatch(setDiagnostics(text.view.state, underlines));
  });

  function goTo(problem: Problem): void {
    const place = text.locate(problem.origin, problem);
    if (place) text.view.dispatch({ selection: { anchor: place.from }, scrollIntoView: true });
    text.view.focus();
  }

  function ProblemList(): JSX.Element {
    const unlisted = problems.value.length - MOST_LISTED;
    return (
      <div class="problems" role="status" aria-label="Problems">
        {refused.value && (
          <p class="refused">{heard.playing.value ? 'Not played. The old music plays on.' : 'Not played.'}</p>
        )}
        {problems.value.slice(0, MOST_LISTED).map((problem, index) => (
          <button key={index} type="button" class={problem.severity} onClick={() => goTo(problem)}>
            <span class="dim">
              {problem.line}:{problem.column}
            </span>{' '}
            {problem.message}
          </button>
        ))}
        {unlisted > 0 && <p class="dim">and {unlisted} more</p>}
      </div>
    );
  }

  stage.add('below-text', 90, ProblemList);
  stage.commands.add({
    id: 'next-problem',
    title: 'Go to the next problem',
    keys: ['F8'],
    run() {
      text.view.focus();
      nextDiagnostic(text.view);
    },
  });
}
