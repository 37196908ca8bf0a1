const found = import.meta.glob<string>('../../../../sets/*.busk', { query: '?raw', import: 'default' });

export interface Piece {
  readonly name: string;
  load(): Promise<string>;
}

/** The pieces that come with Busker. Each is fetched when it is wanted. */
export const PIECES: readonly Piece[] = Object.entries(found).map(([path, load]) => ({
  name: path.replace(/^.*\/|\.busk$/g, ''),
  load,
}));

/** A text's first line, without the marks of a comment. */
export const openingWords = (source: string): string =>
  /[^\s/*].*/.exec(source.slice(0, 2000))?.[0].slice(0, 120) ?? '';
