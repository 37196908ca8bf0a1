import { Emitter } from '../../../bus/emitter.ts';
import { cycleAt, type Timeline } from '../../../bus/timeline.ts';
import type { Display } from '../../display/display.ts';
import type { AllEvents } from '../../engine/engine.ts';
import {
  type Answer,
  type Ask,
  type Channel,
  channelOf,
  LOBBY,
  type News,
  type Relayed,
  type Surroundings,
} from '../../features/show/protocol.ts';
import { StageClock } from './stage-clock.ts';

/** A stage that leaves this many asks in a row unanswered has gone. */
const MOST_UNANSWERED = 50;
/** What is drawn now reaches the screen one frame later. */
const FRAME_SECONDS = 1 / 60;
/** If the audio stops, the playhead goes no further than this past the last report. */
const MOST_AHEAD_SECONDS = 0.5;

type Viewer = Pick<Display, 'follow' | 'look' | 'draft'>;

export interface Wish {
  /** Without it, the projector finds a stage by itself. */
  readonly stage?: number;
  readonly machine?: string;
}

/** The projector's end of the feed. It shows one stage at a time. */
export class Link {
  private readonly display: Viewer;
  private readonly wish: Wish;
  private readonly surroundings: Surroundings;
  private readonly projector = Math.random().toString(36).slice(2);
  private readonly lobby: Channel;
  private stage: number | undefined;
  private clock = new StageClock();
  /** Absent until the stage has told everything. */
  private events: Emitter<AllEvents> | undefined;
  private timeline: Timeline | undefined;
  private isPlaying = false;
  private rendered = 0;
  private unanswered = 0;

  constructor(display: Viewer, wish: Wish, surroundings: Surroundings) {
    this.display = display;
    this.wish = wish;
    this.stage = wish.stage;
    this.surroundings = surroundings;
    this.lobby = surroundings.open(LOBBY);
    surroundings.open(channelOf(this.projector)).onmessage = ({ data }: MessageEvent<Answer>) =>
      this.receive(data);
  }

  /** Keeps the pictures coming. With a command, it also has the stage run that. */
  ask(command?: string): void {
    if (++this.unanswered > MOST_UNANSWERED) {
      this.turnTo(this.wish.stage);
      this.display.follow(undefined);
    }
    this.lobby.postMessage({
      projector: this.projector,
      stage: this.stage,
      roams: this.wish.stage === undefined && !this.isPlaying,
      isNew: this.events === undefined && this.unanswered === 1,
      asked: this.surroundings.now(),
      machine: this.wish.machine,
      command,
    } satisfies Ask);
  }

  private turnTo(stage: number | undefined, isPlaying = false): void {
    this.stage = stage;
    this.isPlaying = isPlaying;
    this.events = undefined;
    this.unanswered = 0;
  }

  private receive(answer: Answer): void {
    if (answer.type === 'offer') {
      if (this.stage === undefined || (answer.isPlaying && !this.isPlaying))
        this.turnTo(answer.stage, answer.isPlaying);
    } else if (answer.stage === this.stage) {
      this.unanswered = 0;
      if (answer.type === 'whole') this.beginAgain(answer.news);
      else if (this.events) this.take(answer);
    }
  }

  private beginAgain(whole: readonly News[]): void {
    const events = new Emitter<AllEvents>();
    this.events = events;
    this.clock = new StageClock();
    this.timeline = undefined;
    this.isPlaying = false;
    this.rendered = 0;
    this.display.follow({
      on: (name, listener) => events.on(name, listener),
      heardSeconds: () => this.shownSeconds(),
      heardCycle: () => this.timeline && cycleAt(this.timeline, this.shownSeconds()),
      isCurrent: () => this.clock.isFresh(this.surroundings.now()),
    });
    for (const news of whole) this.take(news);
  }

  private take(news: News): void {
    if (news.type === 'pulse') this.clock.take(news, this.surroundings.now());
    else if (news.type === 'look') this.display.look = news.look;
    else if (news.type === 'draft') this.display.draft = news.draft;
    else this.relay(news);
  }

  private relay({ name, event }: Relayed): void {
    if (name === 'report') this.rendered = event.seconds;
    if (name === 'timeline') this.timeline = event;
    if (name === 'started' || name === 'stopped') {
      this.timeline = undefined;
      this.isPlaying = name === 'started';
    }
    this.events?.emit(name, event);
  }

  private shownSeconds(): number {
    const heard = this.clock.heardAt(this.surroundings.now() + FRAME_SECONDS);
    return Math.min(heard, this.rendered + MOST_AHEAD_SECONDS) - this.display.look.offset;
  }
}
