/** One of a chip's memories. Addresses count words, and a word may be a byte. */
export interface Space {
  readonly name: string;
  readonly size: number;
  readonly bytesPerWord: number;
  readonly bigEndian?: boolean;
  /** Where the space starts in an Intel HEX file, if it belongs in one. */
  readonly hexAddress?: number;
}

/** Words at consecutive addresses. */
export interface Segment {
  readonly space: string;
  readonly start: number;
  readonly words: Uint32Array;
}

/** What a pass has put in one space, and where it will put the next word. */
export class Section {
  readonly space: Space;
  address = 0;
  private readonly runs: { start: number; words: number[] }[] = [];
  private readonly filled: Uint8Array;
  private readonly mask: number;

  constructor(space: Space) {
    this.space = space;
    this.mask = 2 ** (8 * space.bytesPerWord) - 1;
    this.filled = new Uint8Array(Math.ceil(space.size / 8));
  }

  /** Stores a word, cut to the space's width, and moves on. Says what is wrong if it cannot be stored. */
  put(word: number): 'outside' | 'taken' | undefined {
    const address = this.address++;
    if (address >= this.space.size) return 'outside';
    const bit = 1 << (address & 7);
    if (this.filled[address >> 3] & bit) return 'taken';
    this.filled[address >> 3] |= bit;

    const cut = word & this.mask;
    const run = this.runs.at(-1);
    if (run && run.start + run.words.length === address) run.words.push(cut);
    else this.runs.push({ start: address, words: [cut] });
    return undefined;
  }

  /** In order of address. */
  segments(): Segment[] {
    return this.runs
      .map(({ start, words }) => ({ space: this.space.name, start, words: Uint32Array.from(words) }))
      .sort((a, b) => a.start - b.start);
  }
}
