import { moveStrip } from '../bus/desk.ts';
import { bpmToCps } from '../bus/timeline.ts';
import type { Action, Gesture } from './action.ts';
import { cue, sceneAfterEdit, sceneAtBar, seek } from './running-order.ts';
import { changed, editDesk, type Revision, type Situation } from './situation.ts';

/** What a gesture will do, and when. */
export interface Change {
  readonly lands: number;
  /** A change cancels any of the same group that has not landed yet. */
  readonly group?: 'evaluation' | 'jump';
  readonly revision?: Revision;
  apply(situation: Situation): Situation;
}

function nextOnGrid(at: number, grid: number): number {
  // Dividing by a whole count gives the very number that an onset at 1/3 or 1/5 of a bar has.
  const perCycle = Math.round(1 / grid);
  if (perCycle * grid === 1) return Math.ceil(at * perCycle) / perCycle;
  return Math.ceil(at / grid) * grid;
}

function withName(names: readonly string[], name: string, on: boolean): readonly string[] {
  const others = names.filter((other) => other !== name);
  return on ? [...others, name] : others;
}

/**
 * `movedSliders` gives the sliders dragged since the text was evaluated. The text has the rest, so they start afresh.
 */
export function evaluation(
  revision: Revision,
  { at, now }: { at: number; now?: boolean },
  movedSliders: () => ReadonlyMap<string, number>,
): Change {
  const { score } = revision;
  const lands = now ? at : nextOnGrid(at, score.quantize);
  const bar = Math.floor(lands);
  return {
    lands,
    group: 'evaluation',
    revision,
    apply: (situation) =>
      changed(situation, {
        revision,
        // A run that an outside clock starts in mid-song joins the running order there.
        scene:
          now && !situation.revision
            ? sceneAtBar(score.scenes, bar - situation.offset, bar)
            : sceneAfterEdit(situation, score.scenes, lands),
        setCps: score.tempo?.cps ?? situation.setCps,
        desk: editDesk(situation.desk, situation.revision?.score.desk ?? [], score.desk),
        inputs: { ...situation.inputs, sliders: new Map(movedSliders()) },
      }),
  };
}

/** What a gesture does at once. */
export function applyGesture(situation: Situation, gesture: Gesture): Situation {
  const { inputs } = situation;
  switch (gesture.do) {
    case 'stop':
      return { ...situation, revision: undefined, scene: undefined };
    case 'mute':
      return { ...situation, muted: withName(situation.muted, gesture.track, gesture.on) };
    case 'solo':
      return { ...situation, soloed: withName(situation.soloed, gesture.track, gesture.on) };
    case 'slider':
      return {
        ...situation,
        inputs: { ...inputs, sliders: new Map(inputs.sliders).set(gesture.id, gesture.value) },
      };
    case 'cc': {
      const controllers = new Map(inputs.controllers).set(gesture.number, gesture.value);
      return { ...situation, inputs: { ...inputs, controllers } };
    }
    case 'desk': {
      const { do: _word, at: _at, ...move } = gesture as typeof gesture & { at?: number };
      return { ...situation, desk: moveStrip(situation.desk, move) };
    }
    case 'tempo':
      return { ...situation, tappedCps: bpmToCps(gesture.bpm) };
    case 'rate':
      return { ...situation, rate: gesture.factor };
    case 'hold':
      return { ...situation, hold: gesture.on };
    case 'loop':
      return { ...situation, loop: gesture.bars };
    default:
      return situation;
  }
}

export function changeOf(action: Action): Change {
  const nextBar = Math.ceil(action.at);
  switch (action.do) {
    case 'cue':
      return { lands: nextBar, group: 'jump', apply: (situation) => cue(situation, action.scene, nextBar) };
    case 'seek':
      return { lands: nextBar, group: 'jump', apply: (situation) => seek(situation, action.bar, nextBar) };
    case 'stop':
      return { lands: action.at, group: 'evaluation', apply: (situation) => applyGesture(situation, action) };
    default:
      return { lands: action.at, apply: (situation) => applyGesture(situation, action) };
  }
}

/** The gestures that bring a fresh run to the settings that outlast a stop. They open its take. */
export function standingGestures({ desk, muted, soloed, inputs, rate, hold, loop }: Situation): Gesture[] {
  return [
    ...desk.map((strip): Gesture => ({ do: 'desk', ...strip })),
    ...muted.map((track): Gesture => ({ do: 'mute', track, on: true })),
    ...soloed.map((track): Gesture => ({ do: 'solo', track, on: true })),
    ...[...inputs.controllers].map(([number, value]): Gesture => ({ do: 'cc', number, value })),
    ...(rate === 1 ? [] : [{ do: 'rate', factor: rate } as const]),
    ...(hold ? [{ do: 'hold', on: true } as const] : []),
    ...(loop ? [{ do: 'loop', bars: loop } as const] : []),
  ];
}
