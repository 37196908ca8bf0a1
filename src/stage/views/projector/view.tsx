import { Display } from '../../display/display.ts';
import { fillScreenOnGesture } from '../../display/full-screen.ts';
import { systemSeconds } from '../../engine/audio-clock.ts';
import { SHOW_KEYS } from '../../features/show/keys.ts';
import { matchesKey } from '../../shell/keys.ts';
import { Link } from './link.ts';

const ASK_MILLISECONDS = 100;
const EFFORTS = ['auto', 'full', 'plain'] as const;

function stageIn(parameters: URLSearchParams): number | undefined {
  const word = parameters.get('stage');
  if (word && !/^[1-9]\d*$/.test(word)) throw new Error(`A stage has a number from 1 up, not '${word}'.`);
  return word ? Number(word) : undefined;
}

export function show(root: HTMLElement, parameters: URLSearchParams): void {
  const machine = parameters.get('machine') || undefined;
  const stage = stageIn(parameters);
  const quality = parameters.get('quality') || 'auto';
  const effort = EFFORTS.find((each) => each === quality);
  if (!effort) throw new Error(`There is no quality '${quality}'. The qualities are: ${EFFORTS.join(', ')}.`);
  document.title = `Busker projector${machine ? `: ${machine}` : ''}`;

  const display = new Display(root, { machine, effort });
  const link = new Link(
    display,
    { stage, machine },
    { open: (name) => new BroadcastChannel(name), now: systemSeconds },
  );
  link.ask();
  setInterval(() => document.hidden || link.ask(), ASK_MILLISECONDS);
  fillScreenOnGesture();
  addEventListener('keydown', (press) => {
    const [command] =
      Object.entries(SHOW_KEYS).find(([, keys]) => keys.some((key) => matchesKey(key, press))) ?? [];
    if (!command) return;
    press.preventDefault();
    if (!press.repeat) link.ask(command);
  });
}
