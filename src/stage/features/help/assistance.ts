import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import { namesOf } from '../../../machines/spec.ts';
import { cardElement } from './card.tsx';
import { type Machines, topicAt, topicsAt } from './offers.ts';
import { type Place, placeAt } from './place.ts';
import type { Topic } from './topics.ts';

function completionsOf(topics: readonly Topic[]): Completion[] {
  const byLabel = new Map<string, Completion>();
  for (const topic of topics) {
    for (const label of namesOf(topic).filter((name) => !byLabel.has(name))) {
      byLabel.set(label, {
        label,
        detail: topic.signature.slice(topic.name.length) || (topic.form === 'value' ? '' : topic.group),
        boost: Number(label === topic.name) + Number(topic.form === 'control'),
        info: topic.description ? () => cardElement(topic) : undefined,
      });
    }
  }
  return [...byLabel.values()];
}

/** The table of scales is fetched only when one is typed. */
async function completeScale({ state, pos }: CompletionContext): Promise<CompletionResult | null> {
  const [, typed] =
    /[a-g][#bsf]?\d?:(?:.*[\s<[])?([\w:]*)$/i.exec(
      state.sliceDoc(state.doc.lineAt(pos).from, pos).split('"').at(-1) ?? '',
    ) ?? [];
  if (typed === undefined) return null;
  const { names } = await import('@tonaljs/scale-type');
  return {
    from: pos - typed.length,
    options: names().map((name) => ({ label: name.replaceAll(' ', ':') })),
    validFor: /^[\w:]*$/,
  };
}

function constantsIn(
  source: string,
  { within, afterDot }: Place,
  known: readonly Completion[],
): Completion[] {
  if (within !== 'code' || afterDot) return [];
  const names = [...source.matchAll(/^\s*const +(\w+) *=/gm)].map(([, name]) => name);
  return names
    .filter((name) => !known.some(({ label }) => label === name))
    .map((label) => ({ label, detail: 'const' }));
}

/** Completion and hover help. */
export function assistance(machines: () => Machines): Extension {
  function complete(context: CompletionContext): CompletionResult | Promise<CompletionResult | null> | null {
    const source = context.state.doc.toString();
    const place = placeAt(source, context.pos);
    if (place.within === 'string' && place.call === 'scale') return completeScale(context);
    const begun = place.from < context.pos || place.afterDot;
    if (!begun && !context.explicit) return null;
    const known = completionsOf(topicsAt(place, machines()));
    const options = [...known, ...constantsIn(source, place, known)];
    return { from: place.from, options, validFor: /^\w*$/ };
  }

  return [
    autocompletion({ override: [complete], icons: false }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
    hoverTooltip(({ state }, at) => {
      const place = placeAt(state.doc.toString(), at);
      const topic = topicAt(place, machines());
      if (!topic?.description) return null;
      return { pos: place.from, end: place.to, above: true, create: () => ({ dom: cardElement(topic) }) };
    }),
  ];
}
