import { EditorView } from '@codemirror/view';
import type { Stage } from '../../shell/stage.ts';

function unusedName(sound: string, source: string): string {
  const words = new Set(source.match(/\w+/g));
  let name = `my_${sound}`;
  for (let count = 2; words.has(name); count++) name = `my_${sound}_${count}`;
  return name;
}

/** Adds a copy of a built-in sound's firmware to the end of the set, as a routine with a name of its own. */
export async function openAsSource(
  { engine, notices, text }: Stage,
  machine: { readonly name: string; readonly kind: string },
  sound: string,
): Promise<void> {
  const assembly = await engine.sourceOf(machine.kind, sound);
  if (assembly === undefined) {
    notices.show(`'${sound}' on ${machine.name} has no source that a set can change.`, { level: 'warning' });
    return;
  }
  const name = unusedName(sound, text.source.peek());
  const end = text.view.state.doc.length;
  // A backtick in a comment would end the string.
  const body = assembly.replaceAll('`', "'").trimEnd();
  const usage = `s("${name}").to(${machine.name})`;
  text.view.dispatch({
    changes: {
      from: end,
      insert: `\n\n// Play it with ${usage}\nroutine('${name}', ${machine.name}, \`\n${body}\n\`)\n`,
    },
    selection: { anchor: end + 2 },
    effects: EditorView.scrollIntoView(end + 2, { y: 'start', yMargin: 120 }),
  });
  text.view.focus();
}
