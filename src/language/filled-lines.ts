export interface Line {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

const [LF, CR] = [10, 13];

/** The lines that are not blank, one at a time, so that a wrong file is refused before it fills memory. */
export function* filledLines(source: string): Generator<Line, undefined> {
  const rest = /\S[^\r\n]*/g;
  let [number, start, at] = [1, 0, 0];
  for (let found = rest.exec(source); found; found = rest.exec(source)) {
    for (; at < found.index; at++) {
      const code = source.charCodeAt(at);
      if (code === LF || code === CR) start = at + 1;
      if (code === LF || (code === CR && source.charCodeAt(at + 1) !== LF)) number++;
    }
    at = rest.lastIndex;
    yield { text: source.slice(start, at), number };
  }
}
