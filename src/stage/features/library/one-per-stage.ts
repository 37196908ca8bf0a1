import type { Stage } from '../../shell/stage.ts';

/** For what several features share. Whichever asks first has it made, so their order does not matter. */
export function onePerStage<Shared>(make: (stage: Stage) => Shared): (stage: Stage) => Shared {
  const made = new WeakMap<Stage, Shared>();
  return (stage) => {
    const shared = made.get(stage) ?? make(stage);
    made.set(stage, shared);
    return shared;
  };
}
