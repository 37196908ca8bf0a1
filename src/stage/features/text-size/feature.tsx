import { clamp } from '../../../machines/signal/clamp.ts';
import { setting } from '../../shell/settings.ts';
import type { Stage } from '../../shell/stage.ts';

/** Each step is a tenth larger than the last. */
const SMALLEST = -4;
const LARGEST = 12;

export function attach({ commands, text }: Stage): void {
  const steps = setting(
    'text-size',
    0,
    (value) => typeof value === 'number' && value >= SMALLEST && value <= LARGEST,
  );
  steps.subscribe((value) => {
    document.documentElement.style.setProperty('--text-scale', String(1.1 ** value));
    text.view.requestMeasure();
  });
  const resize = (to: number): void => {
    steps.value = clamp(to, SMALLEST, LARGEST);
  };
  commands.add({
    id: 'text-larger',
    title: 'Make the text larger',
    keys: ['Mod-+', 'Mod-='],
    repeats: true,
    run: () => resize(steps.value + 1),
  });
  commands.add({
    id: 'text-smaller',
    title: 'Make the text smaller',
    keys: ['Mod--'],
    repeats: true,
    run: () => resize(steps.value - 1),
  });
  commands.add({
    id: 'text-usual',
    title: 'Give the text its usual size',
    keys: ['Mod-0'],
    run: () => resize(0),
  });
}
