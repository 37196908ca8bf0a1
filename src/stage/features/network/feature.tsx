import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { embeddedBroker, type StagePass } from '../../../bus/mqtt/join-link.ts';
import { served } from '../../served.ts';
import type { Stage } from '../../shell/stage.ts';
import { counted } from '../library/words.ts';
import { announce } from './announce.ts';
import type { NetworkEvents, NetworkMethods } from './service.ts';
import type { NetworkOverview } from './stage-session.ts';

export function attach(stage: Stage): void {
  const pass = served<StagePass>('network');
  const { call, events } = stage.engine.service<NetworkMethods, NetworkEvents>('network');
  const overview = signal<NetworkOverview | undefined>(undefined);
  const states = computed(() => overview.value?.hosts.map(({ state }) => state).join(' ') ?? '');

  events.on('overview', (next) => {
    announce(stage.notices, overview.peek(), next);
    overview.value = next;
  });
  if (pass) {
    call
      .connect({ ...pass, broker: pass.broker ?? embeddedBroker(location.href) })
      .catch(({ message }: Error) => {
        stage.notices.show(`The network could not start: ${message}`, { level: 'warning', topic: 'network' });
      });
  }

  function Hosts(): JSX.Element | null {
    const all = states.value.split(' ').filter(Boolean);
    const lost = all.filter((state) => state === 'lost').length;
    if (all.length === 0) return null;
    return (
      <span class={lost > 0 ? 'warning' : 'dim'}>
        {counted(all.length, 'host')}
        {lost > 0 && `, ${lost} lost`}
      </span>
    );
  }

  stage.add('status', 60, Hosts);
  stage.panels.add({
    id: 'network',
    title: 'Network',
    order: 50,
    keys: ['Mod-Shift-f'],
    tall: true,
    async load() {
      const { NetworkPanel } = await import('./panel.tsx');
      return () => (
        <NetworkPanel link={pass?.link} overview={overview} move={(...move) => void call.move(...move)} />
      );
    },
  });
}
