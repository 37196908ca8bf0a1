import { isolateHistory } from '@codemirror/commands';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { type Signal, signal } from '@preact/signals';
import type { Range } from '../../language/diagnostic.ts';
import type { Outline } from '../../sequencer/outlook.ts';
import type { Evaluation } from '../../sequencer/transport.ts';
import type { Engine } from '../engine/engine.ts';
import { basics } from './basics.ts';
import { Bookmark, difference, type Version } from './bookmark.ts';

/** An evaluation or an outline: something whose ranges point into an earlier text. */
interface Origin {
  readonly source: string;
}

/** The user event of an edit that only moves a slider's number, and so needs no check. */
export const SLIDE = 'input.slide';

const CHECK_AFTER_MILLISECONDS = 250;

/** The set in the editor. */
export class SetText {
  readonly view: EditorView;
  /** The text as it is now. Write to it with `replace` or `open`. */
  readonly source: Signal<string>;
  /** The latest compilation, from a pause in typing or an evaluation. It has no outline if it has an error. */
  readonly checked: Signal<Evaluation | undefined> = signal(undefined);
  /** The outline of the latest compilation that had no error. */
  readonly outline: Signal<Outline | undefined> = signal(undefined);
  private readonly engine: Engine;
  private readonly added = new Compartment();
  private readonly bookmarks = new WeakMap<Origin, Bookmark>();
  private readonly openings = new WeakMap<Origin, Origin>();
  /** The text as it was when its set was opened. */
  private opening: Origin;
  private extensions: readonly Extension[] = [];
  private version: Version = {};
  private handedOver: Bookmark | undefined;
  private checkTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: string, engine: Engine) {
    this.engine = engine;
    this.opening = { source };
    this.view = new EditorView({ state: this.stateFor(source) });
    this.source = signal(this.view.state.doc.toString());
    engine.on('evaluated', (evaluation) => {
      const { handedOver } = this;
      this.follow(
        evaluation,
        handedOver?.source === evaluation.source ? handedOver : this.mark(evaluation.source),
      );
      if (evaluation.source === this.source.peek()) this.checked.value = evaluation;
    });
    this.checked.subscribe((checked) => {
      if (checked?.outline) this.outline.value = checked.outline;
    });
    this.checkSoon();
  }

  /** Adds to the editor, at any time. */
  extend(extension: Extension): void {
    this.extensions = [...this.extensions, extension];
    this.view.dispatch({ effects: this.added.reconfigure(this.extensions) });
  }

  /** Edits the text into another version of the same set. It can be undone, and what is unchanged stays lit. */
  replace(source: string): void {
    const changes = difference(this.source.peek(), this.view.state.toText(source).toString());
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  /** Puts another set in the editor, with a fresh undo history. It does not play it. */
  open(source: string): void {
    const changes = this.view.state.changes({ from: 0, to: this.view.state.doc.length, insert: source });
    this.view.setState(this.stateFor(source));
    this.view.scrollDOM.scrollTop = 0;
    this.opening = { source };
    this.record(changes);
    this.checked.value = undefined;
    this.outline.value = undefined;
    this.checkSoon();
  }

  /** The text for an evaluation, whose ranges will be followed from this moment. */
  handOver(): string {
    this.handedOver = this.mark();
    return this.handedOver.source;
  }

  /** Where a range of an evaluation or an outline is now, if it is still there. */
  locate(origin: Origin, range: Range): Range | undefined {
    const bookmark = this.bookmarks.get(origin) ?? this.mark(origin.source);
    this.bookmarks.set(origin, bookmark);
    return bookmark.locate(range);
  }

  /** Whether another set has been opened since. */
  hasLeft(outline: Outline): boolean {
    return this.openings.get(outline) !== this.opening && outline.source !== this.opening.source;
  }

  /** Compiles the text again without playing it, as when the files that it loads have changed. */
  async check(): Promise<Evaluation> {
    const bookmark = this.mark();
    const evaluation = await this.engine.check(bookmark.source);
    this.follow(evaluation, bookmark);
    this.checked.value = evaluation;
    return evaluation;
  }

  private mark(source = this.source.peek()): Bookmark {
    return new Bookmark(source, this.source.peek(), this.version);
  }

  private follow(evaluation: Evaluation, bookmark: Bookmark): void {
    this.bookmarks.set(evaluation, bookmark);
    if (!evaluation.outline) return;
    this.bookmarks.set(evaluation.outline, bookmark);
    this.openings.set(evaluation.outline, this.opening);
  }

  private stateFor(doc: string): EditorState {
    const listener = EditorView.updateListener.of((update) => this.edited(update));
    return EditorState.create({ doc, extensions: [listener, this.added.of(this.extensions), basics] });
  }

  private edited({ docChanged, changes, transactions }: ViewUpdate): void {
    if (!docChanged) return;
    this.record(changes);
    if (!transactions.every((transaction) => transaction.isUserEvent(SLIDE))) this.checkSoon();
  }

  private record({ desc }: ViewUpdate['changes']): void {
    const version = {};
    this.version.next = { changes: desc, version };
    this.version = version;
    this.source.value = this.view.state.doc.toString();
  }

  private checkSoon(): void {
    clearTimeout(this.checkTimer);
    this.checkTimer = setTimeout(() => void this.check(), CHECK_AFTER_MILLISECONDS);
  }
}
