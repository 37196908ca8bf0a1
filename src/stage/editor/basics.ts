import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { javascriptLanguage } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { overtype } from './overtype.ts';
import { colours, theme } from './theme.ts';

/** AltGr and Option type brackets and backslashes, so Alt with a character must stay unbound. */
const bindings = [
  ...closeBracketsKeymap,
  ...defaultKeymap,
  ...historyKeymap,
  ...searchKeymap,
  indentWithTab,
].filter(({ key = '' }) => !/Alt-.$/.test(key));

export const basics: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  drawSelection(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  overtype,
  javascriptLanguage,
  syntaxHighlighting(colours),
  theme,
  keymap.of(bindings),
  EditorState.allowMultipleSelections.of(true),
  EditorView.lineWrapping,
  // Room for the list of problems, which may open over the line being typed.
  EditorView.scrollMargins.of(() => ({ bottom: 90 })),
  EditorView.contentAttributes.of({ 'aria-label': 'The set' }),
];
