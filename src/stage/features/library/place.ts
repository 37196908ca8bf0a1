import { type Desk, moveStrip, type Strip, type StripSettings, stripOf } from '../../../bus/desk.ts';
import type { Gesture } from '../../../sequencer/action.ts';
import type { Stage } from '../../shell/stage.ts';
import { rehearsalOf } from '../rehearsal/rehearsal.ts';
import type { Place } from './store/database.ts';
import type { Workspace } from './workspace.ts';

/** The moves that no edit of the text has overruled since. What the text sets comes back with the text. */
function stillInForce(moves: Desk, desk: Desk): Desk {
  return moves.flatMap(({ machine, ...settings }): StripSettings[] => {
    const strip = stripOf(desk, machine);
    const kept = Object.entries(settings).filter(
      ([setting, value]) => strip[setting as keyof Strip] === value,
    );
    return kept.length > 0 ? [{ machine, ...Object.fromEntries(kept) }] : [];
  });
}

const NOWHERE: Place = { desk: [], muted: [], soloed: [], hold: false };

/** Stores the desk, the mutes and the scene with the current set whenever they change. */
export function keepPlace(stage: Stage, workspace: Workspace): void {
  const { engine, heard } = stage;
  const { opening } = rehearsalOf(stage);
  let moves: Desk = [];
  const noteMove = (gesture: Gesture & { at?: number }): void => {
    if (gesture.do !== 'desk' || workspace.isLent.peek()) return;
    const { do: _word, at: _at, ...move } = gesture;
    moves = moveStrip(moves, move);
  };
  engine.on('gesture', noteMove);
  engine.on('acted', noteMove);

  let known = JSON.stringify(NOWHERE);
  function store(): void {
    const { desk, muted, soloed, hold, scene } = heard.section.peek();
    const place = {
      desk: stillInForce(moves, desk),
      muted,
      soloed,
      hold,
      scene: scene?.name ?? opening.peek()?.scene,
    };
    if (workspace.isLent.peek() || JSON.stringify(place) === known) return;
    known = JSON.stringify(place);
    workspace.current.peek().change({ place });
  }
  workspace.current.subscribe(() => {
    known = JSON.stringify(NOWHERE);
    store();
  });
  heard.section.subscribe(store);
  opening.subscribe(() => heard.playing.peek() || queueMicrotask(store));
}

/** Sets things as they stood, without playing. */
export function restorePlace({ engine, notices, commands }: Stage, place: Place): void {
  const { desk, muted, soloed, hold, scene } = place;
  for (const strip of desk) engine.perform({ do: 'desk', ...strip });
  for (const track of muted) engine.perform({ do: 'mute', track, on: true });
  for (const track of soloed) engine.perform({ do: 'solo', track, on: true });
  if (hold) engine.perform({ do: 'hold', on: true });
  if (scene === undefined) return;
  engine.perform({ do: 'cue', scene });
  notices.show(`Back at the scene '${scene}'.`, {
    action: { label: 'Resume', run: () => commands.run('play') },
  });
}
