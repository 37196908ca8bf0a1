import { ONE } from '../fixed-point.ts';
import { CHIP_RATE } from '../units.ts';

export const REVERB_LINES = 8;
/** Room for the longest line. */
export const LINE_FRAMES = 0x1000;
export const LINE_MASK = 0xfff;

/** A room or a hall, as the reverb needs it. */
export interface Space {
  readonly kind: 'room' | 'hall';
  readonly size: number;
  /** In frames. Each is a prime, so that their echoes never line up. */
  readonly lengths: readonly number[];
  /** Fractions of `ONE`: what each line keeps, the slope of its low-pass, and the level of the input. */
  readonly gains: readonly number[];
  readonly brightness: number;
  readonly feed: number;
}

/** Each pair is for sizes 0 and 255. */
const KINDS = {
  room: { shortest: [240, 620], decaySeconds: [0.2, 1.2], brightness: 0.78 },
  hall: { shortest: [900, 1600], decaySeconds: [1.2, 6], brightness: 0.6 },
} as const;

/** The longest line over the shortest. */
const SPREAD = 2.45;

function primeFrom(number: number): number {
  for (let divisor = 2; divisor * divisor <= number; divisor++) {
    if (number % divisor === 0) return primeFrom(number + 1);
  }
  return number;
}

export function spaceOf(kind: Space['kind'], size: number): Space {
  const atSize = ([least, most]: readonly [number, number]): number => least + ((most - least) * size) / 255;
  const { shortest, decaySeconds, brightness } = KINDS[kind];
  const lengths = Array.from({ length: REVERB_LINES }, (_, line) =>
    primeFrom(Math.round(atSize(shortest) * SPREAD ** (line / (REVERB_LINES - 1)))),
  );
  const kept = lengths.map((length) => 10 ** ((-3 * length) / (atSize(decaySeconds) * CHIP_RATE)));
  return {
    kind,
    size,
    lengths,
    // Mixing eight lines multiplies their power by eight.
    gains: kept.map((share) => Math.round((ONE * share) / Math.sqrt(REVERB_LINES))),
    brightness: Math.round(ONE * brightness),
    // A long tail gathers more sound, so it is fed less.
    feed: Math.round(ONE * (1 - kept[REVERB_LINES / 2] ** 2) ** 0.35),
  };
}

export const FIRST_SPACE: Space = spaceOf('hall', 64);
