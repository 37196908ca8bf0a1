import { Transaction } from '@codemirror/state';
import { Decoration } from '@codemirror/view';
import type { Range } from '../../../language/diagnostic.ts';
import type { Slider } from '../../../language/score.ts';
import type { Outline } from '../../../sequencer/outlook.ts';
import { decorationLayer } from '../../editor/decorations.ts';
import { SLIDE } from '../../editor/set-text.ts';
import type { Stage } from '../../shell/stage.ts';
import { nudged, SliderWidget } from './widget.ts';
import './sliders.css';

const NUMBER = /^-?[\d.]+(?:e[+-]?\d+)?/;
const LONGEST_NUMBER = 32;

/** Keeps a slider's handle, its number in the text and its sound the same, whichever of them is moved. */
class Sliders {
  private readonly stage: Stage;
  private readonly show: ReturnType<typeof decorationLayer>;
  /** The page's own moves, which the worker will tell of again. */
  private echoes: { id: string; value: number }[] = [];

  constructor(stage: Stage) {
    const { engine, heard, text } = stage;
    this.stage = stage;
    this.show = decorationLayer(text);
    text.outline.subscribe(() => this.draw());
    engine.on('gesture', (gesture) => {
      if (gesture.do !== 'slider') return;
      this.echoes = heard.playing.peek() ? [...this.echoes, gesture] : [];
      this.follow(gesture);
    });
    engine.on('acted', (action) => {
      if (action.do !== 'slider') return;
      const echo = this.echoes.findIndex(({ id, value }) => id === action.id && value === action.value);
      if (echo < 0) this.follow(action);
      else this.echoes = this.echoes.slice(echo + 1);
    });
  }

  nudge(direction: number): void {
    const { head } = this.stage.text.view.state.selection.main;
    const distance = ({ range }: Slider): number => Math.abs(range.from - head);
    const [nearest] = this.written().sort((a, b) => distance(a) - distance(b));
    if (!nearest) throw new Error('The text has no slider. Write one as slider(0.5, 0, 1).');
    this.slide(nearest.id, nudged(nearest, direction));
  }

  /** An outline's sliders with the places and values that they have in the text now. */
  private located(outline: Outline | undefined): Slider[] {
    const { text } = this.stage;
    return (outline?.sliders ?? []).flatMap((slider) => {
      const place = outline && text.locate(outline, slider.range);
      if (!place) return [];
      const [digits = ''] =
        NUMBER.exec(text.view.state.sliceDoc(place.from, place.from + LONGEST_NUMBER)) ?? [];
      const range = { from: place.from, to: Math.max(place.to, place.from + digits.length) };
      const value = Number(text.view.state.sliceDoc(range.from, range.to));
      return [{ ...slider, range, value: Number.isFinite(value) ? value : slider.value }];
    });
  }

  private written(): Slider[] {
    return this.located(this.stage.text.outline.peek());
  }

  private playing(): Slider[] {
    const { heard } = this.stage;
    return heard.playing.peek() ? this.located(heard.newest.peek()) : [];
  }

  /** Two sets may well have a slider of the same id, and neither must move the other's. */
  private playsAnotherSet(): boolean {
    const { heard, text } = this.stage;
    const outline = heard.newest.peek();
    return heard.playing.peek() && outline !== undefined && text.hasLeft(outline);
  }

  /** An edit since the last evaluation may have given the slider another id, so the playing one is found by place. */
  private slide(id: string, value: number): void {
    const written = this.written().find((slider) => slider.id === id);
    if (!written) return;
    const playing = this.playing();
    const same = playing.find(({ range }) => range.from === written.range.from);
    const idIsAnothers = this.playsAnotherSet() || playing.some((slider) => slider.id === id);
    if (same || !idIsAnothers) this.stage.engine.perform({ do: 'slider', id: same?.id ?? id, value });
    else this.write(written.range, value);
  }

  private follow({ id, value }: { id: string; value: number }): void {
    const slider = [...this.playing(), ...this.written()].find((each) => each.id === id);
    if (slider && !this.playsAnotherSet()) this.write(slider.range, Number(value.toPrecision(6)));
  }

  /** Undo leaves it alone, as it would not move the sound back. */
  private write(range: Range, value: number): void {
    this.stage.text.view.dispatch({
      changes: { ...range, insert: String(value) },
      userEvent: SLIDE,
      annotations: Transaction.addToHistory.of(false),
    });
    this.draw();
  }

  private draw(): void {
    this.show(
      this.written().map((slider) => {
        const widget = new SliderWidget(slider, (id, value) => this.slide(id, value));
        return Decoration.widget({ widget, side: -1 }).range(slider.range.from);
      }),
    );
  }
}

export function attach(stage: Stage): void {
  const sliders = new Sliders(stage);
  for (const [verb, key, direction] of [
    ['Raise', 'Up', 1],
    ['Lower', 'Down', -1],
  ] as const) {
    stage.commands.add({
      id: `slider-${key.toLowerCase()}`,
      title: `${verb} the slider nearest the cursor`,
      keys: [`Mod-Shift-Arrow${key}`],
      repeats: true,
      run: () => sliders.nudge(direction),
    });
  }
}
