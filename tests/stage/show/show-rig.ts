import { DEFAULT_LOOK } from '../../../src/stage/display/look.ts';
import { Programme } from '../../../src/stage/display/programme.ts';
import { Feed } from '../../../src/stage/features/show/feed.ts';
import { Link } from '../../../src/stage/views/projector/link.ts';
import { LiveRig } from '../../support/live-rig.ts';

const TICK = 256 / 48_000;

/** Real stages and projectors in one browser, with made-up channels and time. */
export class ShowRig {
  now = 0;
  stages = [];
  projectors = [];
  channels = new Set();
  ticks = 0;

  /** A window's channels and clock. Its messages wait in `inbox` while it is stalled. */
  window(skew = 0) {
    const window = { inbox: [], isStalled: false, now: () => this.now + skew };
    window.open = (name) => {
      const channel = { name, window, close: () => this.channels.delete(channel) };
      channel.postMessage = (data) => {
        for (const other of this.channels) {
          if (other !== channel && other.name === name)
            other.window.inbox.push(() => other.onmessage?.({ data }));
        }
      };
      this.channels.add(channel);
      return channel;
    };
    return window;
  }

  stage(number, source?, latency = 0.05) {
    const stage = { live: new LiveRig(), window: this.window(), commands: [], rendered: 0, latency };
    stage.feed = new Feed(stage.live.conductor, stage.window);
    stage.feed.open(number, (id) => stage.commands.push(id));
    stage.live.conductor.audioClock.add({ system: this.now, heard: -latency });
    if (source) stage.live.perform({ do: 'evaluate', source });
    this.stages.push(stage);
    return stage;
  }

  projector(wish = {}, skew = 0) {
    const projector = {
      look: DEFAULT_LOOK,
      window: this.window(skew),
      follow(source) {
        projector.programme = source && new Programme(source);
      },
      names: () => projector.programme?.machines.value.map(({ name }) => name),
    };
    projector.link = new Link(projector, wish, projector.window);
    this.projectors.push(projector);
    return projector;
  }

  deliver() {
    const windows = [...this.stages, ...this.projectors]
      .map(({ window }) => window)
      .filter(({ isStalled }) => !isStalled);
    while (windows.some(({ inbox }) => inbox.length > 0)) for (const { inbox } of windows) inbox.shift()?.();
  }

  run(seconds, everyTick = () => {}) {
    for (const end = this.now + seconds; this.now < end; this.ticks++) {
      this.now += TICK;
      for (const stage of this.stages) {
        stage.live.run(TICK * 0.99);
        stage.rendered += TICK;
      }
      const awake = this.projectors.filter(({ window }) => !window.isStalled);
      if (this.ticks % 19 === 0) for (const { link } of awake) link.ask();
      this.deliver();
      for (const { programme } of awake) programme?.heard.update();
      everyTick();
    }
  }
}
