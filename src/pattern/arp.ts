import { seqOf } from './arrange.ts';
import type { QueryContext } from './context.ts';
import { PatternError } from './errors.ts';
import { append, byCycle, type Hap, type Pattern, pure } from './pattern.ts';
import { listSources, mergeSources } from './sources.ts';
import { cycleSpan, intersect, type Span, sameSpan, wrap } from './span.ts';
import { queryInSlot } from './time.ts';

type Order = <N>(rising: N[]) => N[];

const ORDERS = new Map<string, Order>([
  ['up', (notes) => notes],
  ['down', (notes) => notes.toReversed()],
  ['updown', (notes) => [...notes, ...notes.slice(1, -1).reverse()]],
  ['downup', (notes) => [...notes.toReversed(), ...notes.slice(1, -1)]],
]);

export const ARP_ORDERS: readonly string[] = [...ORDERS.keys()];

/**
 * Plays chords a note at a time. A number in `steps` picks that note of the chord, as written, and wraps.
 * A word from `ARP_ORDERS` spreads each chord over its own length, sorted by `pitchOf`.
 */
export function arp<T>(
  chords: Pattern<T>,
  steps: Pattern<number | string>,
  pitchOf: (value: T) => number = () => 0,
): Pattern<T> {
  function soundingAtStart(span: Span, context: QueryContext): Hap<T>[] {
    return chords.query(span, context).filter((note) => note.part.begin.equals(span.begin));
  }

  function pick(index: number, { whole, part }: Hap<unknown>, context: QueryContext): Hap<T>[] {
    const notes = soundingAtStart(whole ?? part, context);
    const note = notes[wrap(Math.floor(index), notes.length)];
    return note ? [{ ...note, whole, part }] : [];
  }

  function spread(order: Order, stretch: Span, cycle: number, context: QueryContext): Hap<T>[] {
    // The whole cycle is searched, as a mask may have cut a chord's later pieces out of the stretch.
    const wholes = new Map<string, Span>();
    for (const { whole } of chords.query(cycleSpan(cycle), context)) {
      if (whole && intersect(whole, stretch)) wholes.set(`${whole.begin} ${whole.end}`, whole);
    }
    const haps: Hap<T>[] = [];
    for (const whole of wholes.values()) {
      const chord = soundingAtStart(whole, context).filter(
        (note) => note.whole && sameSpan(note.whole, whole),
      );
      const notes = order(chord.sort((low, high) => pitchOf(low.value) - pitchOf(high.value)));
      const run = seqOf(notes.length, (index) => pure(notes[index].value, notes[index].sources));
      append(haps, queryInSlot(run, 0, whole, stretch, context), context);
    }
    return haps;
  }

  return byCycle((span, context, cycle) => {
    const haps: Hap<T>[] = [];
    for (const step of steps.query(span, context)) {
      const { value, part, sources } = step;
      const notes =
        typeof value === 'number'
          ? pick(value, step, context)
          : spread(orderNamed(value, step), part, cycle, context);
      for (const note of notes) note.sources = mergeSources(note.sources, sources);
      append(haps, notes, context);
    }
    return haps;
  });
}

function orderNamed(name: string, step: Hap<unknown>): Order {
  const order = ORDERS.get(name);
  if (order) return order;
  const message = `arp takes note numbers or one of ${ARP_ORDERS.join(', ')}, not "${name}"`;
  throw new PatternError(message, listSources(step.sources)[0]);
}
