import { BLOCK_FRAMES, type Board } from '../machine.ts';
import { Driver } from './driver.ts';
import type { Program } from './program.ts';

/** JavaScript compiles a function when it is first called. This does that on loading, and not in mid-show. */
function warmUp(): void {
  const machine = new Driver(48_000);
  machine.trigger(
    { sound: 'saw', variant: 0, controls: { send: 1 } },
    { frame: 0, seconds: 1, cps: 1, key: 0 },
  );
  machine.render(new Float32Array(BLOCK_FRAMES), new Float32Array(BLOCK_FRAMES));
}
warmUp();

export const board: Board<Program> = {
  kind: 'rdsp',
  create: (_, sampleRate) => new Driver(sampleRate),
};
