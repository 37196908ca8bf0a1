/** What each file in `benchmarks/` exports as `benchmark`. The file's name is the benchmark's name. */
export type Benchmark = () => void | Promise<void>;

export interface Contender {
  readonly name: string;
  /** Does one round of the work: some tens of milliseconds, and the same amount for both contenders. */
  run(): unknown;
}

export interface Rounds {
  readonly warmUps?: number;
  readonly rounds?: number;
  /** Puts a round's milliseconds in the work's own unit, such as "310 MHz". */
  describe?(milliseconds: number): string;
}

export interface Comparison extends Rounds {
  readonly work: string;
  readonly ours: Contender;
  readonly peer: Contender;
  /** How many times as fast as the peer ours should be. */
  readonly target: number;
}

/** The value below which that share of the values lie. */
export function percentile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/**
 * Milliseconds that the work takes. The clock runs on while other programs have the core, and the CPU time
 * includes the compiler's and collector's threads, so the lesser of the two is nearer the truth.
 */
export function time(work: () => unknown): number {
  const [cpuBefore, clockBefore] = [process.cpuUsage(), performance.now()];
  work();
  const clock = performance.now() - clockBefore;
  const { user, system } = process.cpuUsage(cpuBefore);
  const cpu = (user + system) / 1000;
  // Work shorter than the kernel's tick may be charged nothing.
  return cpu > 0 ? Math.min(clock, cpu) : clock;
}

/** The median milliseconds of each piece of work. They take turns, so that all meet the same conditions. */
export function medianTimes(
  works: readonly (() => unknown)[],
  { warmUps = 3, rounds = 9 }: Rounds = {},
): number[] {
  const table = Array.from({ length: warmUps + rounds }, () => works.map(time)).slice(warmUps);
  return works.map((_, column) => median(table.map((round) => round[column])));
}

export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** Prints one result beside its target. */
export function report(work: string, result: string, target: string, isMet: boolean): void {
  console.log(`${work}\n  ${result}\n  target ${target}: ${isMet ? 'met' : 'MISSED'}`);
}

/** Times Busker and a peer in turns, and prints both medians and their ratio. */
export function compare(comparison: Comparison): void {
  const { work, ours, peer, target, describe } = comparison;
  const [ourTime, peerTime] = medianTimes([() => ours.run(), () => peer.run()], comparison);
  const line = ({ name }: Contender, milliseconds: number): string =>
    `${name} ${figure(milliseconds)} ms${describe ? ` (${describe(milliseconds)})` : ''}`;
  const ratio = peerTime / ourTime;
  const result = `${line(ours, ourTime)}, ${line(peer, peerTime)}: ${figure(ratio)} times as fast`;
  report(work, result, `${target} times`, ratio >= target);
}

/** Times work that makes `seconds` of sound a round, and prints how many times real time that is. */
export function againstRealTime(
  work: string,
  seconds: number,
  target: number,
  run: () => unknown,
  rounds?: Rounds,
): void {
  const [milliseconds] = medianTimes([run], rounds);
  const ratio = (1000 * seconds) / milliseconds;
  const result = `${seconds} s in ${figure(milliseconds)} ms: ${figure(ratio)} times real time`;
  report(work, result, `${target} times`, ratio >= target);
}
