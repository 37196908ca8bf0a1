import { type Desk, moveStrip, type Strip, stripOf } from '../bus/desk.ts';
import { ALREADY, type Send } from '../bus/messages.ts';
import type { Gesture } from './action.ts';
import { applyGesture, standingGestures } from './changes.ts';
import { sectionOf } from './describe.ts';
import { Installer } from './installer.ts';
import type { Section } from './outlook.ts';
import { AT_REST, editDesk, type Situation } from './situation.ts';

/** Made while stopped, these say how the next run opens. */
const OPENING_GESTURES: ReadonlySet<Gesture['do']> = new Set(['cue', 'seek', 'tempo']);

/** The time between runs. The desk and the keyboard still work, and what is set now holds in the next run. */
export class Standby {
  private readonly send: Send;
  private readonly show: (section: Section) => void;
  private situation: Situation = AT_REST;
  private opening: Gesture[] = [];
  private installer: Installer;

  constructor(send: Send, show: (section: Section) => void) {
    this.send = send;
    this.show = show;
    this.installer = new Installer(send);
  }

  /** Takes over what outlasts a run. Without a situation, things stand as they did before it. */
  enter({ revision, desk, muted, soloed, inputs, rate, hold, loop }: Situation = this.situation): void {
    this.installer = new Installer(this.send);
    this.opening = [];
    this.stand({ ...AT_REST, revision, desk, muted, soloed, inputs, rate, hold, loop });
  }

  /** The gestures that open the next run, before and after its first evaluation, whose text writes this desk. */
  leave(written: Desk): { before: Gesture[]; after: Gesture[] } {
    const after = [...this.handsOver(written), ...this.opening.splice(0)];
    return { before: standingGestures(this.situation), after };
  }

  perform(gesture: Gesture): void {
    if (gesture.do === 'note' || gesture.do === 'release') {
      this.installer.sendKey({ ...gesture, at: 0 }, this.situation.revision?.score);
    } else if (gesture.do === 'stop' || gesture.do === 'panic') {
      this.send({ type: 'silence', at: 0 });
    } else {
      if (OPENING_GESTURES.has(gesture.do)) {
        const isTempo = gesture.do === 'tempo';
        this.opening = [...this.opening.filter((other) => (other.do === 'tempo') !== isTempo), gesture];
      }
      this.stand(applyGesture(this.situation, gesture));
    }
  }

  /** A run's first evaluation sets all that its text writes. These put back what a hand has moved since it was written. */
  private handsOver(written: Desk): Gesture[] {
    const { desk, revision } = this.situation;
    const wanted = revision ? editDesk(desk, revision.score.desk, written) : desk.reduce(moveStrip, written);
    return written.flatMap((strip): Gesture[] => {
      const kept = stripOf(wanted, strip.machine);
      const moved = Object.entries(kept).filter(
        ([setting, value]) => setting in strip && strip[setting as keyof Strip] !== value,
      );
      return moved.length > 0 ? [{ do: 'desk', machine: strip.machine, ...Object.fromEntries(moved) }] : [];
    });
  }

  private stand(situation: Situation): void {
    this.situation = situation;
    this.send({ type: 'desk', changes: [{ at: ALREADY, desk: situation.desk }] });
    this.show(sectionOf({ from: 0, situation: { ...situation, revision: undefined } }));
  }
}
