/** Half a minute of pings. */
const MOST_EXCHANGES = 300;
const FEWEST_EXCHANGES = 16;
/** How far apart two crystals usually are. */
const USUAL_DRIFT = 100e-6;
/** The slope rests on a few of the quickest trips, which are about this many places from the best possible. */
const SUPPORTING_TRIPS = 8;
const MOST_DRIFT = 500e-6;
/** An exchange that contradicts the estimate by this much shows that a clock has jumped, as after a sleep. */
const JUMP_SECONDS = 0.005;
const RECENT_EXCHANGES = 30;

/** No message arrives before it is sent, so at the local time `at` the offset lay between these two. */
interface Exchange {
  readonly at: number;
  readonly low: number;
  readonly high: number;
}

/** The offsets that agree with every exchange, as of `now`, if the clocks drift apart at this rate. */
function corridor(
  exchanges: readonly Exchange[],
  drift: number,
  now: number,
): { middle: number; width: number } {
  let floor = Number.NEGATIVE_INFINITY;
  let ceiling = Number.POSITIVE_INFINITY;
  for (const { at, low, high } of exchanges) {
    floor = Math.max(floor, low + drift * (now - at));
    ceiling = Math.min(ceiling, high + drift * (now - at));
  }
  return { middle: (floor + ceiling) / 2, width: ceiling - floor };
}

/** The drift that leaves the widest corridor. The width is concave in the drift, so thirds find it. */
function bestDrift(exchanges: readonly Exchange[], now: number): number {
  let [low, high] = [-MOST_DRIFT, MOST_DRIFT];
  while (high - low > 1e-6) {
    const third = (high - low) / 3;
    if (corridor(exchanges, low + third, now).width < corridor(exchanges, high - third, now).width)
      low += third;
    else high -= third;
  }
  return (low + high) / 2;
}

/**
 * Estimates another computer's clock from pings. Only the quickest trip each way counts, and the two need not be of
 * one exchange, so a queue or a busy processor leaves no mark.
 */
export class ClockSync {
  /** How much faster the other clock runs, as a share. */
  drift = 0;
  /** How far apart two halves of the exchanges put the offset. A path that is always slower one way does not show. */
  error = 0;
  private exchanges: Exchange[] = [];
  private offset = 0;
  private at = 0;

  get isSettled(): boolean {
    return this.exchanges.length >= FEWEST_EXCHANGES;
  }

  /** The time that this share of the recent round trips kept within. */
  roundTrip(share: number): number {
    const trips = this.exchanges.slice(-RECENT_EXCHANGES).map(({ low, high }) => high - low);
    return trips.sort((a, b) => a - b)[Math.floor(share * (trips.length - 1))] ?? 0;
  }

  /** What the other clock reads at a local time. */
  remoteAt(local: number): number {
    return local + this.offsetAt(local);
  }

  /** `sent` and `received` are by the local clock, and `answered` by the other. */
  add(sent: number, answered: number, received: number): void {
    if (received < sent) return;
    const exchange = { at: (sent + received) / 2, low: answered - received, high: answered - sent };
    const expected = this.offsetAt(exchange.at);
    const hasJumped = expected < exchange.low - JUMP_SECONDS || expected > exchange.high + JUMP_SECONDS;
    const exchanges = [
      ...(hasJumped && this.isSettled ? [] : this.exchanges.slice(1 - MOST_EXCHANGES)),
      exchange,
    ];
    this.exchanges = exchanges;
    this.at = received;
    this.drift = bestDrift(exchanges, received) * this.trustInDrift(received - exchanges[0].at);
    this.offset = corridor(exchanges, this.drift, received).middle;
    const [even, odd] = [0, 1].map((parity) => exchanges.filter((_, index) => index % 2 === parity));
    const disagreement =
      corridor(even, this.drift, received).middle - corridor(odd, this.drift, received).middle;
    this.error = Math.abs(disagreement) || 0;
  }

  /** From 0 to 1. Over a short time, or with much jitter, noise would pass for drift. */
  private trustInDrift(seconds: number): number {
    if (!this.isSettled || seconds <= 0) return 0;
    const jitter = this.roundTrip(0.5) - this.roundTrip(0);
    const noise = (SUPPORTING_TRIPS * jitter) / this.exchanges.length / seconds;
    return 1 / (1 + (noise / USUAL_DRIFT) ** 2);
  }

  private offsetAt(local: number): number {
    return this.offset + this.drift * (local - this.at);
  }
}
