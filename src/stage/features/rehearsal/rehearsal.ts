import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { BEATS_PER_CYCLE } from '../../../bus/timeline.ts';
import type { Section } from '../../../sequencer/outlook.ts';
import type { Stage } from '../../shell/stage.ts';
import { onePerStage } from '../library/one-per-stage.ts';
import { entryAtBar, type Order, orderOf, type Position, positionIn, sceneDue } from './order.ts';

/** The running order as the stage shows it, and the gestures that move about in it. */
class Rehearsal {
  /** While stopped: where the next run will start, if not at the top. */
  readonly opening: Signal<{ readonly scene?: string; readonly bar?: number } | undefined> =
    signal(undefined);
  readonly click: Signal<boolean> = signal(false);
  readonly countInBars: Signal<number> = signal(0);
  /** With every gesture so far, heard or not, so that a switch answers at once. */
  readonly planned: ReadonlySignal<Section>;
  /** Of the set that plays. While stopped, of the text. */
  readonly order: ReadonlySignal<Order>;
  /** Changes every beat. */
  readonly position: ReadonlySignal<Position | undefined>;
  /** The scene that the next bar line, or the next run, begins with. */
  readonly due: ReadonlySignal<string | undefined>;
  private readonly stage: Stage;

  constructor(stage: Stage) {
    const { engine, heard, text } = stage;
    const cycle = computed(() => (heard.beat.value ?? 0) / BEATS_PER_CYCLE);
    const rate = computed(() => this.planned.value.rate);
    this.stage = stage;
    this.planned = heard.planned;
    this.order = computed(() =>
      orderOf((heard.playing.value ? heard.outline : text.outline).value?.scenes ?? [], rate.value),
    );
    this.position = computed(() => positionIn(this.order.value, heard.section.value, cycle.value));
    this.due = computed(() => {
      if (heard.playing.value) return sceneDue(heard.sections.value, heard.section.value, cycle.value);
      const { scene, bar } = this.opening.value ?? {};
      return bar === undefined ? scene : entryAtBar(this.order.value, bar)?.name;
    });
    engine.on('gesture', (gesture) => {
      if (heard.playing.peek()) return;
      if (gesture.do === 'cue') this.opening.value = { scene: gesture.scene };
      if (gesture.do === 'seek') this.opening.value = gesture.bar > 0 ? { bar: gesture.bar } : undefined;
    });
    engine.on('started', () => {
      this.opening.value = undefined;
    });
    this.click.subscribe((on) => void engine.core.setMetronome(on));
    this.countInBars.subscribe((bars) => void engine.core.setCountIn(bars));
  }

  cue(scene: string): void {
    this.stage.engine.perform({ do: 'cue', scene });
  }

  /** Scenes count from 0 here. */
  cueNumber(index: number): void {
    const entry = this.order.peek().entries.at(index);
    if (!entry) throw new Error(`The set has no scene ${index + 1}.`);
    this.cue(entry.name);
  }

  /** Pressed again before the bar line, it goes one further. */
  cueNeighbour(step: 1 | -1): void {
    const { entries } = this.order.peek();
    if (entries.length === 0)
      throw new Error("The set has no scenes. Write one as scene('intro', 8, { kick }).");
    const here = this.due.peek() ?? this.position.peek()?.entry.name ?? entries[0].name;
    this.cueNumber((entries.findIndex(({ name }) => name === here) + step + entries.length) % entries.length);
  }

  toggleHold(): void {
    this.stage.engine.perform({ do: 'hold', on: !this.planned.peek().hold });
  }

  /** Jumps there on the next bar, or starts there. */
  playFrom(bar: number): void {
    this.stage.engine.perform({ do: 'seek', bar });
    if (!this.stage.heard.playing.peek()) this.stage.play();
  }

  /** Ends the loop, or loops the scene that plays or is due. */
  toggleSceneLoop(): void {
    const name = this.position.peek()?.entry.name ?? this.due.peek();
    const { entries } = this.order.peek();
    const entry = entries.find((each) => each.name === name) ?? entries.at(0);
    const bars =
      entry && !this.planned.peek().loop
        ? { from: entry.firstBar, to: entry.firstBar + entry.bars }
        : undefined;
    this.stage.engine.perform({ do: 'loop', bars });
  }
}

export const rehearsalOf: (stage: Stage) => Rehearsal = onePerStage((stage) => new Rehearsal(stage));
