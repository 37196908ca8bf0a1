/** What surrounds a place in a set. It works on half-typed text, which no parser would accept. */
export interface Place {
  /** The word that touches the place, which may be empty. */
  readonly from: number;
  readonly to: number;
  readonly word: string;
  /** `other` is a comment, assembly or a number, where there is nothing to offer. */
  readonly within: 'code' | 'string' | 'other';
  readonly afterDot: boolean;
  /** The function whose brackets hold the place. */
  readonly call: string | undefined;
  /** The text of the track or constant around it, less comments and the word itself. */
  readonly track: string;
}

const LITERAL = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|`[^`]*`?|"[^"\n]*"?|'[^'\n]*'?/g;
/** A line that starts with a name or a string, a label, or an entry of a scene. */
const TRACK_START = /^(?=[\w$§])|(?<=(?:^|[{,;])[ \t]*)(?=[\w$]+[ \t]*:)/gm;
/** Further than any track reaches. It bounds the work in a large set. */
const REACH = 4000;

/** Blanks out comments and strings, so that what is left can be searched as code. Offsets are kept. */
function mask(source: string, at: number): { code: string; literal: string | undefined } {
  let literal: string | undefined;
  const code = source.replace(LITERAL, (text, start: number) => {
    const closed = text.length > 1 && (text[0] === '/' ? /^\/\*.*\*\/$/s.test(text) : text.endsWith(text[0]));
    if (start < at && at < start + text.length + (closed ? 0 : 1)) literal = text;
    return (text[0] === '/' ? ' ' : '§').repeat(text.length);
  });
  return { code, literal };
}

function enclosingCall(before: string): string | undefined {
  for (let index = before.length - 1, depth = 0; index >= 0; index--) {
    if (before[index] === ')') depth++;
    else if (before[index] === '(' && depth-- === 0)
      return /\w*$/.exec(before.slice(0, index).slice(-64))?.[0];
  }
  return undefined;
}

export function placeAt(source: string, at: number): Place {
  const { code, literal } = mask(source, at);
  const from = at - (/\w*$/.exec(source.slice(Math.max(0, at - 64), at))?.[0].length ?? 0);
  const to = at + (/^\w*/.exec(source.slice(at, at + 64))?.[0].length ?? 0);
  const near = Math.max(0, at - REACH);
  const starts = [...code.slice(near, at + REACH).matchAll(TRACK_START)].map(({ index }) => near + index);
  const start = starts.findLast((index) => index <= at) ?? near;
  const end = starts.find((index) => index > at) ?? at + REACH;
  const before = code.slice(start, from);
  const isNumber = literal === undefined && /(?:^|\W)\d+\.?$/.test(code.slice(start, at));
  const track = `${source.slice(start, from)} ${source.slice(to, end)}`;
  return {
    from,
    to,
    word: source.slice(from, to),
    within: isNumber || /^[/`]/.test(literal ?? '') ? 'other' : literal ? 'string' : 'code',
    afterDot: literal === undefined && before.trimEnd().endsWith('.'),
    call: enclosingCall(before),
    track: track.replace(LITERAL, (text) => (text[0] === '/' ? '' : text)),
  };
}
