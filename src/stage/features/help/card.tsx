import { javascriptLanguage } from '@codemirror/lang-javascript';
import { highlightCode } from '@lezer/highlight';
import { type ComponentChildren, type JSX, render } from 'preact';
import { colours } from '../../editor/theme.ts';
import type { Topic } from './topics.ts';

function highlighted(code: string): ComponentChildren[] {
  const pieces: ComponentChildren[] = [];
  highlightCode(
    code,
    javascriptLanguage.parser.parse(code),
    colours,
    (text, classes) => pieces.push(<span class={classes}>{text}</span>),
    () => pieces.push('\n'),
  );
  return pieces;
}

export function Card({ topic }: { topic: Topic }): JSX.Element {
  const { signature, form, group, description, facts, aliases, example } = topic;
  const notes = [facts, aliases.length > 0 && `also ${aliases.join(', ')}`].filter(Boolean);
  return (
    <div class="help-card">
      <header>
        <b>{form === 'method' || form === 'control' ? `.${signature}` : signature}</b>
        <span class="dim">{group}</span>
      </header>
      <p>{description}</p>
      {notes.length > 0 && <p class="dim">{notes.join('; ')}</p>}
      {example && <pre>{highlighted(example)}</pre>}
    </div>
  );
}

/** For CodeMirror's tooltips, which want an element. */
export function cardElement(topic: Topic): HTMLElement {
  const element = document.createElement('div');
  render(<Card topic={topic} />, element);
  return element;
}
