import { useSignal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { readJoinLink } from '../../../bus/mqtt/join-link.ts';
import { Display } from '../../display/display.ts';
import { fillScreenOnGesture } from '../../display/full-screen.ts';
import { systemSeconds } from '../../engine/audio-clock.ts';
import { BrowserHost } from './browser-host.ts';
import { Chooser, troublesOf } from './chooser.tsx';
import './host.css';

function Controls({ host }: { host: BrowserHost }): JSX.Element {
  const isChoosing = useSignal(true);
  function choose(on: boolean): void {
    isChoosing.value = on;
  }
  if (isChoosing.value) return <Chooser host={host} done={() => choose(false)} />;
  return (
    <footer class="host-footer row">
      <p class="warning" role="status">
        {troublesOf(host).join(' ')}
      </p>
      <button type="button" onClick={() => choose(true)}>
        Change
      </button>
    </footer>
  );
}

export function show(root: HTMLElement): void {
  // A new link differs only after the #, which loads no page.
  addEventListener('hashchange', () => location.reload());
  const host = new BrowserHost(readJoinLink(location.href));
  const [screen, controls] = ['host-display', 'host'].map((className) =>
    Object.assign(document.createElement('div'), { className }),
  );
  document.title = 'Busker host';
  root.replaceChildren(screen, controls);
  render(<Controls host={host} />, controls);
  for (const gesture of ['pointerdown', 'keydown']) addEventListener(gesture, () => host.wake());

  const stopWaiting = host.role.subscribe((role) => {
    if (role === 'undecided') return;
    stopWaiting();
    fillScreenOnGesture();
    new Display(screen).follow({
      on: (name, listener) => host.events.on(name, listener),
      heardSeconds: () => systemSeconds(),
      heardCycle: () => undefined,
    });
  });
}
