import { render } from 'preact';
import { Layout } from './layout.tsx';
import { type Feature, Stage } from './stage.ts';
import './shell.css';

const features = import.meta.glob<Feature>('../features/*/feature.tsx', { eager: true, import: 'attach' });

/** A feature that fails takes nothing else with it. */
async function attachFeature(stage: Stage, path: string): Promise<void> {
  try {
    await features[path](stage);
  } catch (error) {
    reportError(error);
    stage.notices.show(`'${path.split('/')[2]}' could not start: ${(error as Error).message}`, {
      level: 'error',
    });
  }
}

function followTheSound({ engine, heard }: Stage): void {
  const everyFrame = (): void => {
    requestAnimationFrame(everyFrame);
    heard.update();
  };
  everyFrame();
  // A hidden page gets no frames.
  engine.on('report', () => document.hidden && heard.update());
}

function listenToKeys({ engine, commands, panels, text }: Stage): void {
  addEventListener('keydown', (event) => commands.press(event), { capture: true });
  for (const gesture of ['keydown', 'pointerdown', 'pointerup']) {
    window.addEventListener(gesture, () => engine.wake(), { capture: true });
  }
  addEventListener('keydown', ({ key, defaultPrevented }) => {
    if (key === 'Escape' && !defaultPrevented && !document.querySelector('dialog[open]')) text.view.focus();
  });
  commands.add({
    id: 'focus',
    title: 'Move between the text and the panel',
    keys: ['F6'],
    run: () => (text.view.hasFocus ? panels.enter() : text.view.focus()),
  });
}

export async function show(root: HTMLElement): Promise<void> {
  const stage = new Stage();
  stage.engine.on('notice', (message) => stage.notices.show(message, { level: 'warning' }));
  await Promise.all(Object.keys(features).map((path) => attachFeature(stage, path)));
  listenToKeys(stage);
  render(<Layout stage={stage} />, root);
  followTheSound(stage);
}
