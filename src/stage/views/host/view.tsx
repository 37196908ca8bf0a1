import { useSignal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { readJoinLink } from '../../../bus/mqtt/join-link.ts';
import { BrowserHost } from './browser-host.ts';
import { Chooser, troublesOf } from './chooser.tsx';
import { Wall } from './wall.tsx';
import './host.css';

/** A browser may refuse either, and the show is none the worse. */
function takeTheScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => {});
  keepAwake();
}

function keepAwake(): void {
  navigator.wakeLock?.request('screen').catch(() => {});
}

function Caption({ host }: { host: BrowserHost }): JSX.Element {
  const troubles = troublesOf(host);
  const isDark = host.screens.value.length === 0;
  return (
    <p class={troubles.length > 0 ? 'warning' : 'dim'} role="status">
      {troubles.join(' ') || (isDark && 'Waiting for the first note.')}
    </p>
  );
}

function HostView({ host }: { host: BrowserHost }): JSX.Element {
  const isChoosing = useSignal(true);
  function choose(on: boolean): void {
    isChoosing.value = on;
    if (!on) takeTheScreen();
  }
  return (
    <main class="host">
      <Wall screens={host.screens} />
      {isChoosing.value ? (
        <Chooser host={host} done={() => choose(false)} />
      ) : (
        <footer class="host-footer row">
          <Caption host={host} />
          <button type="button" onClick={() => choose(true)}>
            Change
          </button>
        </footer>
      )}
    </main>
  );
}

export function show(root: HTMLElement): void {
  // A new link differs only after the #, which loads no page.
  addEventListener('hashchange', () => location.reload());
  const host = new BrowserHost(readJoinLink(location.href));
  document.title = 'Busker host';
  for (const gesture of ['pointerdown', 'keydown']) addEventListener(gesture, () => host.wake());
  document.addEventListener('visibilitychange', keepAwake);
  render(<HostView host={host} />, root);
  requestAnimationFrame(function draw() {
    requestAnimationFrame(draw);
    host.update();
  });
}
