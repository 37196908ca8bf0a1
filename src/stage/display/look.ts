import type { Step } from '../../sequencer/outlook.ts';
import type { Switches } from '../crt/beamer.ts';

export type View = NonNullable<Step['view']>;

/** What the performer has chosen. */
export interface Look extends View, Switches {
  /** The cycle of this run at which the view was picked. Absent if that was before the run. */
  readonly pickedAt?: number;
  /** How much later than the sound the pictures are drawn, in seconds. */
  readonly offset: number;
}

export const DEFAULT_LOOK: Look = {
  layout: 'grid',
  code: false,
  blackout: false,
  limitsFlashes: true,
  crt: true,
  offset: 0,
};

export const SEQUENCER = 'sequencer';

/** The later of the performer's pick and the step at which the set last changed its view. */
export function viewOf({ layout, code, pickedAt }: Look, cue: Step | undefined): View {
  return cue?.view && (pickedAt === undefined || cue.begin > pickedAt) ? cue.view : { layout, code };
}
