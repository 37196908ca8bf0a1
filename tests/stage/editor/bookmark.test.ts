import { ChangeSet } from '@codemirror/state';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bookmark, difference } from '../../../src/stage/editor/bookmark.ts';

/** The text of a range after each edit is made in turn. */
function follow(source, range, ...edits) {
  let text = source;
  let version = {};
  const bookmark = new Bookmark(source, source, version);
  for (const { from, to = from, insert = '' } of edits) {
    version.next = { changes: ChangeSet.of({ from, to, insert }, text.length).desc, version: {} };
    version = version.next.version;
    text = text.slice(0, from) + insert + text.slice(to);
  }
  const place = bookmark.locate(range);
  return place && text.slice(place.from, place.to);
}

describe('a bookmark', () => {
  const hat = { from: 5, to: 8 };

  it('follows a word through edits beside it', () => {
    expect(
      follow('kick hat clap', hat, { from: 8, insert: '*2' }, { from: 5, insert: '[' }, { from: 0, to: 5 }),
    ).toBe('hat');
  });

  it('follows a word that is replaced, as a slider’s number is', () => {
    expect(follow('kick hat clap', hat, { ...hat, insert: 'snare' }, { from: 5, to: 10, insert: 'z' })).toBe(
      'z',
    );
  });

  it('loses a word that is deleted, or written over with its neighbours', () => {
    expect(follow('kick hat clap', hat, hat)).toBeUndefined();
    expect(follow('kick hat clap', hat, { from: 0, to: 13, insert: 'something else' })).toBeUndefined();
  });

  it('finds the unchanged parts of a text that the editor never held', () => {
    expect(new Bookmark('kick hat', 'bd*2, kick hat', {}).locate(hat)).toEqual({ from: 11, to: 14 });
  });

  it('rests on a difference that rebuilds any text', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
    fc.assert(
      fc.property(text, text, (before, after) => {
        const { from, to, insert } = difference(before, after);
        return from <= to && before.slice(0, from) + insert + before.slice(to) === after;
      }),
      { seed: 1 },
    );
  });
});
