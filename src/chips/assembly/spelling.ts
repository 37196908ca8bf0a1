import { distance } from 'fastest-levenshtein';
import { quote } from './error.ts';

/** A sentence to add to a message, if one of the names is close to what was typed. */
export function suggestion(typed: string, names: Iterable<string>): string {
  if (typed.length > 64) return '';
  let best: string | undefined;
  let bestDistance = typed.length > 5 ? 3 : typed.length > 2 ? 2 : 1;
  for (const name of names) {
    if (Math.abs(name.length - typed.length) >= bestDistance) continue;
    const apart = distance(typed.toLowerCase(), name.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [name, apart];
  }
  return best === undefined || best === typed ? '' : `. Did you mean ${quote(best)}?`;
}
