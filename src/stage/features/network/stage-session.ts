import type { Ticket } from '../../../bus/mqtt/join-link.ts';
import { Link, type LinkState } from '../../../bus/mqtt/link.ts';
import type { Mirror } from '../../../bus/mqtt/mirror.ts';
import type { Overview } from '../../../bus/mqtt/overview.ts';
import { Post } from '../../../bus/mqtt/post.ts';
import type { StageEnd } from '../../../bus/mqtt/stage-end.ts';
import { randomId, stageFilters } from '../../../bus/mqtt/topics.ts';
import { systemSeconds } from '../../engine/audio-clock.ts';
import type { Conductor } from '../../engine/conductor.ts';
import { joinConductor } from './join-conductor.ts';

const TICK_MILLISECONDS = 25;
const TICKS_PER_OVERVIEW = 10;

export interface NetworkOverview extends Overview {
  readonly link: LinkState;
}

/** A conductor on the network. It lives in the worker, so a blocked page costs a host no beat and no ping. */
export class StageSession {
  readonly end: StageEnd;
  readonly post: Post<'stage'>;
  private readonly link: Link;
  private readonly timer: ReturnType<typeof setInterval>;
  private ticks = 0;
  private told = '';

  constructor(
    conductor: Conductor,
    mirror: Mirror,
    ticket: Ticket,
    tell: (overview: NetworkOverview) => void,
  ) {
    const address = { room: ticket.room, role: 'stage', id: randomId() } as const;
    this.post = new Post(address, (...message) => this.link.publish(...message));
    this.link = new Link(ticket, address, {
      receive: (...message) => this.end.receive(...message),
    });
    this.link.listen(stageFilters(ticket.room));
    this.end = joinConductor(conductor, mirror, this.post, () => systemSeconds());
    this.timer = setInterval(() => this.tick(tell), TICK_MILLISECONDS);
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.link.close();
  }

  private tick(tell: (overview: NetworkOverview) => void): void {
    this.end.tick();
    if (++this.ticks % TICKS_PER_OVERVIEW !== 0) return;
    const overview = { ...this.end.overview, link: this.link.state };
    const text = JSON.stringify(overview);
    if (text !== this.told) tell(overview);
    this.told = text;
  }
}
