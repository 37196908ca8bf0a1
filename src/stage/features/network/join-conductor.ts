import type { Mirror } from '../../../bus/mqtt/mirror.ts';
import type { Post } from '../../../bus/mqtt/post.ts';
import { StageEnd } from '../../../bus/mqtt/stage-end.ts';
import { STANDARD_RACK } from '../../../machines/catalogue.ts';
import type { Gesture } from '../../../sequencer/action.ts';
import type { Conductor } from '../../engine/conductor.ts';
import { RackProgress } from '../../engine/rack-progress.ts';

/** Beyond their trip, an evaluation may need firmware built, and a tempo waits for the next timeline to be sent. */
const WORK_SECONDS: Partial<Record<Gesture['do'], number>> = { evaluate: 0.05, tempo: 0.06 };

/** Puts the network between a conductor and its rack. `now` is the system's clock. */
export function joinConductor(
  conductor: Conductor,
  mirror: Mirror,
  post: Post<'stage'>,
  now: () => number,
): StageEnd {
  const { audioClock } = conductor;
  const progress = new RackProgress();
  const heardAt = (time: number): number | undefined =>
    audioClock.isKnown ? audioClock.heardAt(time) : undefined;
  const end = new StageEnd(
    post,
    {
      send: (message) => conductor.toRack(message),
      now,
      heardAt,
      rendered: () => progress.renderedWhen(heardAt(now())),
    },
    mirror,
    STANDARD_RACK.map(({ name }) => name),
  );
  conductor.route = (message) => end.route(message);
  conductor.hasRemoteRacks = () => end.hasPlayers;
  conductor.reach = (gesture) => end.reach(WORK_SECONDS[gesture] ?? 0);
  conductor.amend = (report) => {
    progress.note(report.seconds, heardAt(now()));
    return { ...report, machines: end.gatherScreens(report.machines) };
  };
  return end;
}
