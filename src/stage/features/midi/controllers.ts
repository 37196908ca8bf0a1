import { type Signal, signal } from '@preact/signals';
import { stripOf } from '../../../bus/desk.ts';
import {
  CONTROL_CHANGE,
  channelOf,
  HIGHEST_VALUE,
  kindOf,
  PRESSED,
  PROGRAM_CHANGE,
} from '../../../midi/message.ts';
import type { Gesture } from '../../../sequencer/action.ts';
import type { Stage } from '../../shell/stage.ts';
import { levelAt } from '../desk/taper.ts';
import { valueAt } from '../sliders/widget.ts';
import { learnt } from './settings.ts';

const CONTROL = /^(desk|track):(.*):(\w+)$/s;

/** Knobs, faders and buttons: they feed `cc(n)`, move what they have learnt, and cue scenes. */
export class Controllers {
  /** While learning, `control` is the one that waits for a controller. */
  readonly learning: Signal<{ readonly control?: string } | undefined> = signal(undefined);
  private readonly stage: Stage;

  constructor(stage: Stage) {
    this.stage = stage;
    for (const type of ['pointerdown', 'click', 'focusin'])
      addEventListener(type, (event) => this.pick(event), true);
    this.learning.subscribe((learning) => document.body.classList.toggle('midi-learning', Boolean(learning)));
  }

  toggleLearning(): void {
    this.learning.value = this.learning.peek() ? undefined : {};
  }

  hear(bytes: readonly number[]): void {
    const { engine, outline } = this.stage;
    const [, number, value] = bytes;
    if (kindOf(bytes) === PROGRAM_CHANGE) {
      const scene = outline.peek()?.scenes[number];
      if (scene) engine.perform({ do: 'cue', scene: scene.name });
    }
    if (kindOf(bytes) !== CONTROL_CHANGE) return;
    const channel = channelOf(bytes);
    engine.perform({ do: 'cc', number, value: Number((value / HIGHEST_VALUE).toFixed(4)) });
    const waiting = this.learning.peek()?.control;
    if (waiting) {
      learnt.value = [
        ...learnt.peek().filter(({ control }) => control !== waiting),
        { channel, number, control: waiting },
      ];
      this.learning.value = {};
      return;
    }
    for (const each of learnt.peek()) {
      const gesture =
        each.channel === channel && each.number === number && this.gestureFor(each.control, value);
      if (gesture) engine.perform(gesture);
    }
  }

  /** A click only picks the control, and leaves it as it is. */
  private pick(event: Event): void {
    if (!this.learning.peek() || !(event.target instanceof Element)) return;
    const control = event.target.closest<HTMLElement>('[data-control]')?.dataset.control;
    if (!control) return;
    event.preventDefault();
    event.stopPropagation();
    this.learning.value = { control };
  }

  /** A mute or a solo flips at each press. */
  private gestureFor(control: string, value: number): Gesture | undefined {
    const { heard, outline } = this.stage;
    const travel = value / HIGHEST_VALUE;
    const slider = outline.peek()?.sliders.find(({ id }) => control === `slider:${id}`);
    if (slider) return { do: 'slider', id: slider.id, value: valueAt(slider, travel) };
    const [, owner, name, what] = CONTROL.exec(control) ?? [];
    if (what === 'level') return { do: 'desk', machine: name, level: levelAt(travel) };
    if (what === 'pan' || what === 'delay' || what === 'reverb') {
      return { do: 'desk', machine: name, [what]: Number(travel.toFixed(2)) };
    }
    if ((what !== 'mute' && what !== 'solo') || value < PRESSED) return undefined;
    const { desk, muted, soloed } = heard.planned.peek();
    if (owner === 'desk') return { do: 'desk', machine: name, [what]: !stripOf(desk, name)[what] };
    return { do: what, track: name, on: !(what === 'mute' ? muted : soloed).includes(name) };
  }
}
