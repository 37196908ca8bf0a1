import { QueryContext } from '../pattern/context.ts';
import { onsets, type PatternEvent } from '../pattern/onsets.ts';
import { cycleSpan } from '../pattern/span.ts';
import type { Controls, Datum, Scalar } from './datum.ts';
import type { Range } from './diagnostic.ts';
import type { DraftTrack } from './draft.ts';
import type { Evaluation } from './evaluation.ts';
import { type Complain, heldFor, midiFor, noteFor } from './played.ts';
import { checkLayout, type Router } from './routing.ts';
import { type Bar, type Inputs, NO_INPUTS, type Onset, type Track } from './score.ts';
import { faultOf } from './set-error.ts';

/** Controls as `busker events` prints them. As in Strudel, the 1 of `kick:1` shows as `n`. */
function printed(controls: Controls): Record<string, Scalar> {
  const value: Record<string, Scalar> = {};
  for (const name in controls) {
    const setting = controls[name];
    if (setting === undefined || name === 'to' || name === 'scale') continue;
    value[name === 'variant' && controls.n === undefined ? 'n' : name] = setting;
  }
  return value;
}

/** A track of a score. */
export class CompiledTrack implements Track {
  readonly name: string;
  readonly muted: boolean;
  readonly range: Range;
  readonly readsInputs: boolean;
  readonly written: DraftTrack;
  private readonly evaluation: Evaluation;
  private readonly router: Router;
  /** The bars that were tried at evaluation, until the sequencer asks for them. */
  private readonly tried = new Map<number, Bar>();

  constructor(written: DraftTrack, evaluation: Evaluation, router: Router) {
    this.name = written.name;
    this.muted = written.muted;
    this.range = evaluation.source.typed(written.range);
    this.readsInputs = written.part.readsInputs;
    this.written = written;
    this.evaluation = evaluation;
    this.router = router;
  }

  bar(cycle: number, inputs: Inputs): Bar {
    const tried = this.tried.get(cycle);
    this.tried.delete(cycle);
    return tried ?? this.query(cycle, new QueryContext({ inputs }));
  }

  /** A bar as written, with the work that it took. */
  trial(cycle: number, complain: Complain): { bar: Bar; work: number } {
    const context = new QueryContext({ inputs: NO_INPUTS });
    const bar = this.query(cycle, context, complain);
    if (!this.readsInputs) this.tried.set(cycle, bar);
    return { bar, work: context.used + this.evaluation.meter.steps };
  }

  private query(cycle: number, context: QueryContext, complain?: Complain): Bar {
    const { meter, source } = this.evaluation;
    meter.steps = 0;
    try {
      const events = onsets(this.written.part.pattern, cycleSpan(cycle), context);
      return { onsets: events.map((event) => this.onsetOf(event, complain)) };
    } catch (error) {
      return { failure: source.diagnostic('error', faultOf(error, this.written.label)) };
    }
  }

  private onsetOf(event: PatternEvent<Datum>, complain?: Complain): Onset {
    const { begin, end, value } = event;
    const ranges = this.evaluation.source.typedAll(event.ranges);
    if (typeof value !== 'object') return { begin, end, length: heldFor(event, {}), value, ranges };
    const place = this.written.part.controls.get('s') ?? this.written.label;
    const isForGear = value.midiport !== undefined;
    const route = isForGear && value.to === undefined ? undefined : this.router.route(value, place);
    return {
      begin,
      end,
      length: heldFor(event, value),
      value: printed(value),
      ranges,
      play: route && { machine: route.machine.name, note: noteFor(route, value, complain) },
      midi: isForGear ? midiFor(value, complain) : undefined,
      view: value.view === undefined ? undefined : this.viewOf(value),
    };
  }

  private viewOf({ view, code }: Controls): Onset['view'] {
    const layout = String(view);
    checkLayout(this.evaluation.draft, layout, this.written.part.controls.get('view') ?? this.written.label);
    return { layout, code: Boolean(code) };
  }
}
