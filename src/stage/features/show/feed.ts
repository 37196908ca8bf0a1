import type { Draft } from '../../display/code/excerpt.ts';
import { DEFAULT_LOOK, type Look } from '../../display/look.ts';
import type { Conductor } from '../../engine/conductor.ts';
import {
  type Answer,
  type Ask,
  type Channel,
  channelOf,
  LOBBY,
  type News,
  RELAYED,
  type Relayed,
  type Surroundings,
} from './protocol.ts';
import { Recap } from './recap.ts';

/** A projector that has stopped asking gets this many more messages, about two seconds' worth, and is then dropped. */
export const CREDIT = 150;

interface Watcher {
  readonly channel: Channel;
  readonly machine: string | undefined;
  credit: number;
}

function narrowed(news: News, machine: string | undefined): News {
  if (machine === undefined || news.type !== 'event' || news.name !== 'report') return news;
  return {
    ...news,
    event: { ...news.event, machines: news.event.machines.filter(({ name }) => name === machine) },
  };
}

/** The worker's end of the projectors. It needs neither the page nor a timer, and never waits for a projector. */
export class Feed {
  private readonly conductor: Pick<Conductor, 'events' | 'audioClock'>;
  private readonly surroundings: Surroundings;
  private readonly recap = new Recap();
  private readonly watchers = new Map<string, Watcher>();
  private stage = 0;
  private look = DEFAULT_LOOK;
  private draft: Draft | undefined;

  constructor(conductor: Feed['conductor'], surroundings: Surroundings) {
    this.conductor = conductor;
    this.surroundings = surroundings;
    for (const name of RELAYED) {
      conductor.events.on(name, (event) => {
        const news = { type: 'event', name, event } as Relayed;
        this.recap.take(news);
        this.spread(news);
      });
    }
  }

  /** Begins to answer to a stage's number. */
  open(stage: number, onCommand: (id: string) => void): void {
    this.stage = stage;
    this.surroundings.open(LOBBY).onmessage = ({ data: ask }: MessageEvent<Ask>) => {
      if (ask.stage === stage) {
        this.answer(ask);
        if (ask.command) onCommand(ask.command);
      } else if (ask.roams) {
        const channel = this.surroundings.open(channelOf(ask.projector));
        channel.postMessage({ stage, type: 'offer', isPlaying: this.recap.isPlaying } satisfies Answer);
        channel.close();
      }
    };
  }

  setLook(look: Look): void {
    this.look = look;
    this.spread({ type: 'look', look });
  }

  setDraft(draft: Draft): void {
    this.draft = draft;
    this.spread({ type: 'draft', draft });
  }

  private answer({ projector, machine, asked, isNew }: Ask): void {
    const { stage, look, draft, recap, surroundings } = this;
    const { audioClock } = this.conductor;
    const known = this.watchers.get(projector);
    const channel = known?.channel ?? surroundings.open(channelOf(projector));
    this.watchers.set(projector, { channel, machine, credit: CREDIT });
    const system = surroundings.now();
    const heard = audioClock.isKnown ? audioClock.heardAt(system) : recap.seconds;
    const pulse: News = { type: 'pulse', asked, system, heard };
    if (known && !isNew) {
      channel.postMessage({ stage, ...pulse } satisfies Answer);
      return;
    }
    const missed = recap.tell().map((news) => narrowed(news, machine));
    const news: News[] = [pulse, { type: 'look', look }, { type: 'draft', draft }, ...missed];
    channel.postMessage({ stage, type: 'whole', news } satisfies Answer);
  }

  private spread(news: News): void {
    for (const [projector, watcher] of this.watchers) {
      watcher.channel.postMessage({ stage: this.stage, ...narrowed(news, watcher.machine) } satisfies Answer);
      if (--watcher.credit > 0) continue;
      watcher.channel.close();
      this.watchers.delete(projector);
    }
  }
}
