import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { ComponentType } from 'preact';
import welcome from '../../../sets/welcome.busk?raw';
import type { Outline } from '../../sequencer/outlook.ts';
import { SetText } from '../editor/set-text.ts';
import { Engine } from '../engine/engine.ts';
import { Commands } from './commands.ts';
import { Heard } from './heard.ts';
import { Notices } from './notices.ts';
import { Panels } from './panels.ts';
import { setting } from './settings.ts';

/** What `features/<name>/feature.tsx` exports as `attach`. The stage appears once every promise has settled. */
export type Feature = (stage: Stage) => void | Promise<void>;

export interface StageProps {
  readonly stage: Stage;
}

/** `above-text` and `below-text` are strips as wide as the editor. `rack` is over the panels, and `overlay` over all. */
export type Place = 'toolbar' | 'above-text' | 'below-text' | 'rack' | 'status' | 'overlay';

export interface Item {
  readonly place: Place;
  /** Lower comes first. In the toolbar and the status line, 50 and up sit on the right. */
  readonly order: number;
  readonly component: ComponentType<StageProps>;
}

/** All that a feature may touch. */
export class Stage {
  /** A device's buffer is fixed once it is open, so a change waits for the next load. */
  readonly longBuffer: Signal<boolean> = setting('output.long-buffer', false);
  readonly engine: Engine = new Engine(this.longBuffer.peek());
  readonly text: SetText = new SetText(welcome, this.engine);
  readonly heard: Heard = new Heard(this.engine);
  /** Names the tracks, sliders and scenes that a gesture can reach: the newest set played, or while stopped the text. */
  readonly outline: ReadonlySignal<Outline | undefined> = computed(
    () => (this.heard.playing.value ? this.heard.newest : this.text.outline).value,
  );
  readonly notices: Notices = new Notices();
  readonly commands: Commands = new Commands((error) => this.notices.show(error.message, { level: 'error' }));
  readonly panels: Panels = new Panels(this.commands);
  readonly items: Signal<readonly Item[]> = signal([]);

  add(place: Place, order: number, component: Item['component']): void {
    this.items.value = [...this.items.peek(), { place, order, component }].sort((a, b) => a.order - b.order);
  }

  /** Plays the text from the next bar, or at once. */
  play(now = false): void {
    const source = this.text.handOver();
    this.engine.perform(now ? { do: 'evaluate', source, now } : { do: 'evaluate', source });
  }
}
