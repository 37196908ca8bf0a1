import { Decoration } from '@codemirror/view';
import { effect } from '@preact/signals';
import { decorationLayer, type Placed } from '../../editor/decorations.ts';
import type { Stage } from '../../shell/stage.ts';
import './steps.css';

/** Two classes with one look. Going from one to the other restarts the flash when a step is struck again. */
const LIGHTS = ['step-lit', 'step-lit again'].map((name) => Decoration.mark({ class: name }));
const PENDING_LINE = Decoration.line({ class: 'line-pending' });

function lightSteps({ heard, text }: Stage): void {
  const show = decorationLayer(text);
  let struck = new Map<string, { begin: number; light: number }>();
  effect(() => {
    const before = struck;
    const lights = new Map<string, Placed>();
    struck = new Map();
    for (const { revision, ranges, begin } of heard.sounding.value) {
      const outline = heard.outlineOf(revision);
      for (const range of ranges) {
        const place = outline && text.locate(outline, range);
        if (!place || place.from === place.to) continue;
        const key = `${place.from}-${place.to}`;
        const last = before.get(key) ?? { begin, light: 0 };
        const light = last.begin === begin ? last.light : 1 - last.light;
        struck.set(key, { begin, light });
        lights.set(key, LIGHTS[light].range(place.from, place.to));
      }
    }
    show([...lights.values()]);
  });
}

/** Marks the lines of a waiting evaluation that the playing one lacks. */
function markPending({ heard, text }: Stage): void {
  const show = decorationLayer(text);
  effect(() => {
    const outline = heard.pending.value?.outline;
    const playing = new Set(outline && heard.outline.peek()?.source.split('\n'));
    const marks: Placed[] = [];
    let from = 0;
    for (const line of outline?.source.split('\n') ?? []) {
      const place = outline && !playing.has(line) && text.locate(outline, { from, to: from + line.length });
      if (place) marks.push(PENDING_LINE.range(text.view.state.doc.lineAt(place.from).from));
      from += line.length + 1;
    }
    show(marks);
  });
}

export function attach(stage: Stage): void {
  lightSteps(stage);
  markPending(stage);
}
