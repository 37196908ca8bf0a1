import { WidgetType } from '@codemirror/view';
import type { Slider } from '../../../language/score.ts';
import { clamp } from '../../../machines/signal/clamp.ts';

type Scale = Pick<Slider, 'min' | 'max' | 'step'>;

/** Unless the set gives one, a power of ten that makes between 100 and 1,000 positions. */
function stepOf({ min, max, step }: Scale): number {
  return step ?? Number(`1e${Math.floor(Math.log10(max - min)) - 2}`);
}

const NUDGES = 50;

/** A slider's value after a key has moved it up (1) or down (-1), by at least one position. */
export function nudged(slider: Scale & { value: number }, direction: number): number {
  const { value, min, max } = slider;
  const step = stepOf(slider);
  const position =
    Math.round((value - min) / step) + direction * Math.max(1, Math.round((max - min) / NUDGES / step));
  return clamp(Number((min + position * step).toFixed(10)), min, max);
}

/** The position that lies this share of the way from one end to the other. */
export function valueAt(scale: Scale, travel: number): number {
  const step = stepOf(scale);
  const steps = Math.floor((travel * (scale.max - scale.min)) / step + 1e-9);
  return Number((scale.min + steps * step).toPrecision(12));
}

export class SliderWidget extends WidgetType {
  private readonly slider: Slider;
  private readonly onSlide: (id: string, value: number) => void;

  constructor(slider: Slider, onSlide: (id: string, value: number) => void) {
    super();
    this.slider = slider;
    this.onSlide = onSlide;
  }

  toDOM(): HTMLElement {
    const input = document.createElement('input');
    input.type = 'range';
    input.className = 'slider';
    this.updateDOM(input);
    return input;
  }

  /** The element is kept, so a drag goes on while the number beside it is rewritten. */
  override updateDOM(element: HTMLElement): boolean {
    const input = element as HTMLInputElement;
    const { id, value, min, max } = this.slider;
    Object.assign(input, { min, max, step: stepOf(this.slider), value, ariaLabel: `Slider ${id}` });
    input.dataset.control = `slider:${id}`;
    input.style.setProperty('--filled', `${(100 * (value - min)) / (max - min)}%`);
    input.oninput = () => this.onSlide(id, input.valueAsNumber);
    return true;
  }
}
