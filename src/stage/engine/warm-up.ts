import { Rack } from '../../rack/rack.ts';
import { takeReport } from '../../rack/report.ts';
import type { WarmUp } from './protocol.ts';

const BLOCKS_PER_SOUND = 24;
const FEWEST_BLOCKS = 240;
/** For each kind of machine. It bounds how long a performer who plays at once is kept waiting. */
const MOST_MILLISECONDS = 200;

/**
 * Plays a machine's sounds on a rack that nobody hears. Code is many times slower until it has run for a while, which
 * would otherwise cost the device a few buffers at a machine's first notes.
 */
export function warmUp({ kind, program, sounds }: WarmUp, sampleRate: number): void {
  const rack = new Rack(sampleRate);
  const deadline = Date.now() + MOST_MILLISECONDS;
  const notes = Math.max(sounds.length, FEWEST_BLOCKS / BLOCKS_PER_SOUND);
  rack.receive({ type: 'install', build: kind, kind, program });
  rack.mixer.set([{ machine: kind, delay: 0.5, reverb: 0.5 }]);
  for (let key = 1; key <= notes && Date.now() < deadline; key++) {
    const note = { sound: sounds[key % sounds.length], variant: 0, pitch: 48, controls: {} };
    rack.receive({ type: 'press', at: 0, machine: kind, build: kind, key, note });
    for (let block = 0; block < BLOCKS_PER_SOUND; block++) rack.process();
    rack.receive({ type: 'release', at: 0, machine: kind, key });
    takeReport(rack, 0);
  }
}
