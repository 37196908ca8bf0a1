import { HighlightStyle } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** Patterns are the music, so they get the phosphor. */
export const colours: HighlightStyle = HighlightStyle.define([
  { tag: tags.comment, color: '#66796f' },
  { tag: tags.string, color: '#7cf5a2' },
  { tag: tags.special(tags.string), color: '#b9d6a3' },
  { tag: [tags.number, tags.bool], color: 'var(--amber)' },
  { tag: tags.labelName, color: '#fff', fontWeight: 'bold' },
  { tag: tags.definition(tags.propertyName), color: 'var(--text)' },
  { tag: [tags.keyword, tags.variableName], color: 'var(--violet)' },
  { tag: [tags.function(tags.variableName), tags.propertyName], color: '#9fcfd8' },
  { tag: [tags.punctuation, tags.operator], color: '#70847a' },
]);

export const theme: Extension = EditorView.theme(
  {
    '&': { height: '100%', fontSize: 'calc(1.2rem * var(--text-scale, 1))' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.65' },
    '.cm-content': { padding: '1.2rem 0 30vh' },
    '.cm-line': { padding: '0 1rem 0 0.7rem' },
    '.cm-gutters': { background: 'none', border: '0', color: '#36443d' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '3.4ch', padding: '0 0.5ch 0 1ch' },
    '.cm-activeLineGutter': { background: 'none', color: 'var(--dim)' },
    '.cm-cursor': { borderLeft: '2px solid var(--phosphor)' },
    '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': { background: '#1d4530' },
    '.cm-selectionBackground': { background: '#19261f' },
    '&.cm-focused .cm-matchingBracket': { background: 'none', boxShadow: '0 2px 0 var(--dim)' },
    '.cm-tooltip': {
      fontSize: '1rem',
      background: 'var(--raised)',
      border: '1px solid var(--edge)',
      borderRadius: '6px',
      boxShadow: '0 8px 28px #000c',
    },
    '.cm-panels': { fontSize: '1.3rem', background: 'var(--panel)' },
    '.cm-button': { background: 'var(--raised)', border: '1px solid var(--edge)' },
  },
  { dark: true },
);
