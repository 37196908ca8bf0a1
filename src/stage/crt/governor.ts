export interface Quality {
  readonly usesGpu: boolean;
  /** The most lines that a frame has. */
  readonly lines: number;
  /** A frame that usually takes longer than this, in seconds, is too slow. */
  readonly budget: number;
}

/** From best to cheapest. */
export const QUALITIES: readonly Quality[] = [
  { usesGpu: true, lines: 1440, budget: 0.016 },
  { usesGpu: true, lines: 720, budget: 0.02 },
  { usesGpu: false, lines: 1080, budget: 0.04 },
  { usesGpu: false, lines: 720, budget: 0.05 },
  { usesGpu: false, lines: 540, budget: Number.POSITIVE_INFINITY },
];

const FIRST_PLAIN = QUALITIES.findIndex(({ usesGpu }) => !usesGpu);

/** Frames are judged by their median, after this many or this much work, so that one stall changes nothing. */
const JUDGED = { frames: 40, fewestFrames: 5, seconds: 1 };
/** A frame that takes longer than this is followed by a rest of the same length. */
const LONG_FRAME_SECONDS = 0.014;
const LONGEST_REST_SECONDS = 0.5;
const FIRST_RETRY_SECONDS = 10;

/** Trades looks for time, so that drawing leaves the processor to the sound. Times are in seconds. */
export class Governor {
  private level = 0;
  private costs: number[] = [];
  private restsUntil = 0;
  private retriesAt = 0;
  private patience = FIRST_RETRY_SECONDS;

  get quality(): Quality {
    return QUALITIES[this.level];
  }

  isResting(now: number): boolean {
    return now < this.restsUntil;
  }

  /** There is no GPU, or its context was lost. It is tried again later. */
  giveUpGpu(now: number): void {
    this.lowerTo(FIRST_PLAIN, now);
  }

  record(began: number, ended: number): void {
    const cost = ended - began;
    if (cost > LONG_FRAME_SECONDS) this.restsUntil = ended + Math.min(cost, LONGEST_REST_SECONDS);
    const count = this.costs.push(cost);
    const work = this.costs.reduce((sum, each) => sum + each);
    if (count < JUDGED.frames && (count < JUDGED.fewestFrames || work < JUDGED.seconds)) return;
    const usual = this.costs.sort((a, b) => a - b)[count >> 1];
    this.costs = [];
    if (usual > this.quality.budget) this.lowerTo(this.level + 1, ended);
    else if (this.level > 0 && ended >= this.retriesAt && usual < QUALITIES[this.level - 1].budget / 2)
      this.level--;
  }

  private lowerTo(level: number, now: number): void {
    this.level = level;
    this.costs = [];
    this.retriesAt = now + this.patience;
    this.patience *= 2;
  }
}
