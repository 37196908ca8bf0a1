import type { Extension, Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

function typeOverLines(event: InputEvent, view: EditorView): boolean {
  const { inputType, data: text, isComposing } = event;
  if (inputType !== 'insertText' || isComposing || !text) return false;
  const { state } = view;
  const { from, to } = state.selection.main;
  if (to <= state.doc.lineAt(from).to && !text.includes('\n')) return false;
  const insertion = (): Transaction =>
    state.update(state.replaceSelection(text), { userEvent: 'input.type', scrollIntoView: true });
  const isHandled = state
    .facet(EditorView.inputHandler)
    .some((each) => each(view, from, to, text, insertion));
  if (!isHandled) view.dispatch(insertion());
  return true;
}

/**
 * Makes input that spans lines in the editor's state, in the browser's place. Chromium would keep every element that
 * it replaced for an undo stack of its own, which nothing reads and nothing can empty: about 0.5 MB a screenful.
 */
export const overtype: Extension = EditorView.domEventHandlers({ beforeinput: typeOverLines });
