import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { SetText } from './set-text.ts';

export type Placed = ReturnType<Decoration['range']>;

/** Adds a layer of decorations that follow edits, and gives the function that replaces them. */
export function decorationLayer(text: SetText): (decorations: readonly Placed[]) => void {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? decorations.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  text.extend(field);
  return (decorations) => {
    if (decorations.length === 0 && text.view.state.field(field).size === 0) return;
    text.view.dispatch({ effects: replace.of(Decoration.set(decorations, true)) });
  };
}
