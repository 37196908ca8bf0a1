import type { Draft } from '../../display/code/excerpt.ts';
import type { Look } from '../../display/look.ts';
import { systemSeconds } from '../../engine/audio-clock.ts';
import type { Service } from '../../engine/service.ts';
import { Feed } from './feed.ts';

export interface ShowMethods {
  open(stage: number): void;
  setLook(look: Look): void;
  setDraft(draft: Draft): void;
}

export interface ShowEvents {
  /** A key was pressed in a projector's window. */
  command: string;
}

export const service: Service<ShowMethods, ShowEvents> = {
  name: 'show',
  attach(conductor, tell): ShowMethods {
    let feed: Feed | undefined;
    const started = (): Feed => {
      feed ??= new Feed(conductor, { open: (name) => new BroadcastChannel(name), now: systemSeconds });
      return feed;
    };
    return {
      open: (stage) => started().open(stage, (id) => tell('command', id)),
      setLook: (look) => started().setLook(look),
      setDraft: (draft) => started().setDraft(draft),
    };
  },
};
