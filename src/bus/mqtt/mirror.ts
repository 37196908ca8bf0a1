import type { BusMessage, Install, Phrase, Trigger } from '../messages.ts';
import type { Timeline } from '../timeline.ts';

/** Counted back from the end of the latest phrase, this reaches well into the past. */
const KEPT_CYCLES = 4;

/** Over a second of them, at any tempo that a clock is followed at. */
const KEPT_ANCHORS = 400;

type Message<Type> = Extract<BusMessage, { type: Type }>;

/** A followed clock's timeline begins where the slowest host can still be reached, and every rack is short of there. */
function withPast(timeline: Timeline, before: Timeline | undefined): Timeline {
  const [first] = timeline.anchors;
  if (first.steadyCps === undefined || before?.anchors[0].steadyCps === undefined) return timeline;
  const past = before.anchors.filter(({ cycle, seconds }) => cycle < first.cycle && seconds < first.seconds);
  return { ...timeline, anchors: [...past.slice(-KEPT_ANCHORS), ...timeline.anchors] };
}

/** What a rack that had heard the whole bus would hold now. From it any rack can be brought up to date. */
export class Mirror {
  /** Absent while stopped. */
  start: Message<'start'> | undefined;
  timeline: Timeline | undefined;
  desk: Message<'desk'> | undefined;
  roster: Message<'roster'> | undefined;
  readonly builds: Map<string, Install> = new Map();
  triggers: readonly Trigger[] = [];
  /** The end of the latest phrase. */
  covered = 0;
  /** The build of each machine's last trigger that is no longer kept. */
  private readonly earlierBuilds = new Map<string, string>();

  hear(message: BusMessage): void {
    if (message.type === 'start' || message.type === 'stop') {
      this.start = message.type === 'start' ? message : undefined;
      this.timeline = undefined;
      this.triggers = [];
      this.covered = this.start?.cycle ?? 0;
      this.earlierBuilds.clear();
    } else if (message.type === 'phrase') this.replace(message);
    else if (message.type === 'timeline') this.timeline = withPast(message.timeline, this.timeline);
    else if (message.type === 'desk') this.desk = message;
    else if (message.type === 'install') this.builds.set(message.build, message);
    else if (message.type === 'roster') {
      this.roster = message;
      for (const build of this.builds.keys()) if (!message.builds.includes(build)) this.builds.delete(build);
    }
  }

  /** The build that a machine is running when a cycle comes, if the set still has it. */
  buildAt(machine: string, cycle: number): string | undefined {
    const last = this.triggers.findLast((trigger) => trigger.machine === machine && trigger.begin <= cycle);
    const build = last?.build ?? this.earlierBuilds.get(machine);
    return build !== undefined && this.builds.has(build) ? build : undefined;
  }

  private replace({ from, to, triggers }: Phrase): void {
    const kept: Trigger[] = [];
    for (const trigger of this.triggers) {
      if (trigger.begin < to - KEPT_CYCLES) this.earlierBuilds.set(trigger.machine, trigger.build);
      else if (trigger.begin < from) kept.push(trigger);
    }
    this.triggers = kept.concat(triggers);
    this.covered = to;
  }
}
