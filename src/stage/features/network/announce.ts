import type { Notices } from '../../shell/notices.ts';
import type { NetworkOverview } from './stage-session.ts';

/** Tells the performer what has changed on the network. */
export function announce(notices: Notices, before: NetworkOverview | undefined, now: NetworkOverview): void {
  if (now.link.is === 'refused' && before?.link.is !== 'refused') {
    notices.show(`No host can join: ${now.link.cause}. Reload the page.`, {
      level: 'warning',
      topic: 'network',
    });
  }
  for (const { id, name, state, problems } of now.hosts) {
    const earlier = before?.hosts.find((host) => host.id === id);
    const topic = `host ${name}`;
    if (state === 'ready' && earlier?.state !== 'ready') notices.show(`${name} has joined.`, { topic });
    if (state === 'lost' && earlier?.state !== 'lost' && earlier?.machines.length) {
      const message = `${name} is not answering. The stage takes over ${earlier.machines.join(', ')} within two bars.`;
      notices.show(message, { level: 'warning', topic });
    }
    for (const problem of problems) {
      if (!earlier?.problems.includes(problem)) notices.show(problem, { level: 'warning' });
    }
  }
}
