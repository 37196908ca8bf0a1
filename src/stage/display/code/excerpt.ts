import type { Range } from '../../../language/diagnostic.ts';
import type { Step } from '../../../sequencer/outlook.ts';
import type { Programme } from '../programme.ts';
import { type Line, Listing, type Locate, locator } from './listing.ts';

/** The editor's text, played or not. */
export interface Draft {
  readonly source: string;
  readonly cursor: number;
  /** Whether the performer has just typed or moved the cursor. */
  readonly isInHand: boolean;
}

export interface Excerpt {
  readonly listing: Listing;
  readonly lines: readonly Line[];
  readonly lit: readonly Range[];
  readonly cursor: number | undefined;
}

/** As many as can be read from the back of a hall. */
export const MOST_LINES = 30;
const MOST_LIT = 256;

const count = (first: number, last: number): number[] =>
  Array.from({ length: Math.min(last - first + 1, MOST_LINES) }, (_, index) => first + index);

/** Chooses the lines to project: all of a short set, and of a long one those in hand or else those that play. */
export class Excerpts {
  private listing = new Listing('');
  private readonly locators = new Map<string, Locate>();
  /** Lines stay for as long as their scene does, so that the text stands still. */
  private played = { scene: '', lines: new Set<number>() };
  private firstInHand = 0;

  take(programme: Programme, draft: Draft | undefined): Excerpt {
    const { heard } = programme;
    const source = draft?.source ?? heard.outline.peek()?.source ?? '';
    if (source !== this.listing.source) {
      this.listing = new Listing(source);
      this.locators.clear();
      this.played.lines.clear();
    }
    const { listing } = this;
    const cursor = draft?.isInHand ? draft.cursor : undefined;
    const lit = this.rangesOf(heard.sounding.peek().slice(0, MOST_LIT), programme);
    return {
      listing,
      lines: this.choose(programme, lit, cursor).map((line) => listing.lines[line]),
      lit,
      cursor,
    };
  }

  private choose(programme: Programme, lit: readonly Range[], cursor: number | undefined): number[] {
    const { listing } = this;
    const last = listing.lineAt(listing.source.trimEnd().length);
    if (last < MOST_LINES) return count(0, Math.max(last, listing.lineAt(cursor ?? 0)));
    if (cursor === undefined) {
      const playing = this.playingLines(programme, lit);
      if (playing.length > 0) return playing;
    }
    const line = listing.lineAt(cursor ?? 0);
    if (line < this.firstInHand + 2 || line >= this.firstInHand + MOST_LINES - 2) {
      this.firstInHand = line - MOST_LINES / 2;
    }
    this.firstInHand = Math.max(0, Math.min(this.firstInHand, listing.lines.length - MOST_LINES));
    return count(this.firstInHand, listing.lines.length - 1);
  }

  /** The scene and the top-level tracks, and then the lines elsewhere whose steps they play. */
  private playingLines(programme: Programme, lit: readonly Range[]): number[] {
    const { listing } = this;
    const outline = programme.heard.outline.peek();
    if (!outline) return [];
    const { scene } = programme.heard.section.peek();
    const key = `${outline.revision} ${scene?.name}`;
    const ranges = [...lit];
    if (key !== this.played.scene || this.played.lines.size === 0) {
      this.played = { scene: key, lines: new Set() };
      const statements = [
        ...outline.scenes.filter(({ name }) => name === scene?.name),
        ...outline.tracks.filter((track) => track.scene === undefined && !track.muted),
      ];
      const coming = programme.log.steps.filter(({ begin }) => begin >= (programme.heard.cycle.peek() ?? 0));
      ranges.unshift(...statements.flatMap((range) => this.locate(outline.source, range) ?? []));
      ranges.push(...this.rangesOf(coming.slice(0, MOST_LIT), programme));
    }
    const { lines } = this.played;
    for (const { from, to } of ranges) {
      for (const line of count(listing.lineAt(from), listing.lineAt(to)))
        if (lines.size < MOST_LINES) lines.add(line);
    }
    return [...lines].sort((a, b) => a - b);
  }

  private rangesOf(steps: readonly Step[], { heard }: Programme): Range[] {
    return steps.flatMap(({ revision, ranges }) => {
      const source = heard.outlineOf(revision)?.source;
      return source === undefined ? [] : ranges.flatMap((range) => this.locate(source, range) ?? []);
    });
  }

  private locate(source: string, range: Range): Range | undefined {
    const locate = this.locators.get(source) ?? locator(new Listing(source), this.listing);
    this.locators.set(source, locate);
    return locate(range);
  }
}
