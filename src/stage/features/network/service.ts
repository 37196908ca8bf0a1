import type { Ticket } from '../../../bus/mqtt/join-link.ts';
import { Mirror } from '../../../bus/mqtt/mirror.ts';
import type { Service } from '../../engine/service.ts';
import type { NetworkOverview, StageSession } from './stage-session.ts';

export interface NetworkMethods {
  connect(ticket: Ticket): Promise<void>;
  /** No host means the stage. */
  move(machine: string, host: string | undefined): void;
}

export interface NetworkEvents {
  overview: NetworkOverview;
}

export const service: Service<NetworkMethods, NetworkEvents> = {
  name: 'network',
  attach(conductor, tell): NetworkMethods {
    let session: StageSession | undefined;
    return {
      async connect(ticket): Promise<void> {
        // A run may start while the rest is still loading.
        const mirror = new Mirror();
        conductor.route = (message) => {
          mirror.hear(message);
          conductor.toRack(message);
        };
        const { StageSession } = await import('./stage-session.ts');
        session = new StageSession(conductor, mirror, ticket, (overview) => tell('overview', overview));
      },
      move: (machine, host) => session?.end.move(machine, host),
    };
  },
};
