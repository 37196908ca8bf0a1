import { WidgetType } from '@codemirror/view';
import type { Slider } from '../../../language/score.ts';

type Scale = Pick<Slider, 'min' | 'max'>;

/** A power of ten that gives a slider between 100 and 1,000 positions. */
function stepOf({ min, max }: Scale): number {
  return Number(`1e${Math.floor(Math.log10(Math.abs(max - min) || 1)) - 2}`);
}

/** The nearest position to a value. */
export function snap(value: number, scale: Scale): number {
  const step = stepOf(scale);
  const rounded = Number((Math.round(value / step) * step).toPrecision(12));
  return Math.min(Math.max(scale.min, scale.max), Math.max(Math.min(scale.min, scale.max), rounded));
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
    input.style.setProperty('--filled', `${(100 * (value - min)) / (max - min || 1)}%`);
    input.oninput = () => this.onSlide(id, input.valueAsNumber);
    return true;
  }
}
