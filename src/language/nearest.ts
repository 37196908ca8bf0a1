import { distance } from 'fastest-levenshtein';

/** No name is this long, and comparing takes time in proportion. */
const LONGEST_WORD = 40;

/** A word of the performer's, cut short enough for a message. */
export function quoted(word: string): string {
  return `'${word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD)}...` : word}'`;
}

/** As in "a, b or c". */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

const sortedLetters = (word: string): string => [...word].sort().join('');

/** Edits, with a discount for the slips that fingers make: swapped letters, and a word cut short or run on. */
function unlikeness(typed: string, name: string): number {
  const edits = distance(typed, name);
  if (edits === 2 && sortedLetters(typed) === sortedLetters(name)) return 0.5;
  const sharesStart =
    Math.min(typed.length, name.length) > 2 && (typed.startsWith(name) || name.startsWith(typed));
  if (sharesStart) return Math.min(edits - 0.25, 1.5 + edits / 100);
  return typed[0] === name[0] ? edits - 0.1 : edits;
}

export function nearest(word: string, names: Iterable<string>): string | undefined {
  const typed = word.slice(0, LONGEST_WORD).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, typed.length / 2);
  for (const name of names) {
    const score = unlikeness(typed, name.slice(0, LONGEST_WORD).toLowerCase());
    if (score < least) [best, least] = [name, score];
  }
  return best;
}

/** Says that a name is unknown and offers the nearest, or gives the advice when none is near. */
export function unknownName(what: string, word: string, names: Iterable<string>, advice = ''): string {
  const near = nearest(word, names);
  return `There is no ${what} called ${quoted(word)}. ${near ? `Did you mean ${quoted(near)}?` : advice}`.trim();
}
