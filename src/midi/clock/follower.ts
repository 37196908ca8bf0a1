import { type Anchor, bpmToCps, cpsToBpm, cycleAfter, DEFAULT_CPS } from '../../bus/timeline.ts';
import {
  CLOCK,
  CONTINUE,
  type MidiMessage,
  PULSES_PER_CYCLE,
  PULSES_PER_SIXTEENTH,
  SONG_POSITION,
  START,
  STOP,
} from '../message.ts';
import { indexAt, type PulseLine, timeOf } from './pulse-line.ts';
import { LONGEST_PERIOD, PulseTracker } from './pulse-tracker.ts';

/** To close a gap, time runs at most this much faster or slower than the tempo. */
const MOST_BEND = 0.25;
/** Until a second pulse gives the tempo, time creeps, so that it is never ahead of a slow clock. */
const CREEPING_CPS = bpmToCps(30);
/** The steady tempo moves only when the measured one is this many standard errors away. */
const TEMPO_CONFIDENCE = 6;

/** Anchors are on the messages' clock. Each list continues the one before from its first anchor on. */
export type ClockEvent =
  | { readonly type: 'begin'; readonly cycle: number; readonly anchors: readonly Anchor[] }
  | { readonly type: 'steer'; readonly anchors: readonly Anchor[] }
  /** The song was played up to, and not including, this cycle. */
  | { readonly type: 'end'; readonly cycle: number };

/** `coasting`: the pulses ended without a Stop, and time runs on at the last tempo. */
export type Lock = 'silent' | 'locking' | 'locked' | 'coasting';

/** Turns MIDI clock messages into a timeline that is continuous and never runs backwards. It has no clock of its own. */
export class ClockFollower {
  /** The tempo without the jitter, to a hundredth of a BPM. Absent until it has been measured. */
  steadyCps: number | undefined;
  private readonly tracker = new PulseTracker();
  /** Where the song goes on from, in pulses. */
  private position = 0;
  private awaitsPulse = false;
  /** `zero` is the tracker's number for the pulse at the top of the song. */
  private song: { readonly zero: number; anchors: readonly Anchor[] } | undefined;

  get isRunning(): boolean {
    return this.song !== undefined;
  }

  /** Where the song is at a time, or nothing while it is stopped. */
  cycleAt(seconds: number): number | undefined {
    return this.song && cycleAfter({ origin: 0, anchors: this.song.anchors }, seconds);
  }

  lockAt(seconds: number): Lock {
    const { latest, isSettled } = this.tracker;
    if (!latest || seconds - latest.seconds > LONGEST_PERIOD) return this.song ? 'coasting' : 'silent';
    return isSettled ? 'locked' : 'locking';
  }

  /** The timeline may already have been used up to `horizon`, so it changes only after that. */
  hear({ seconds, bytes }: MidiMessage, horizon: number = seconds): ClockEvent | undefined {
    switch (bytes[0]) {
      case CLOCK:
        return this.pulse(seconds, Math.max(seconds, horizon));
      case START:
        return this.locate(seconds, 0, true);
      case CONTINUE:
        this.awaitsPulse = !this.song;
        return undefined;
      case SONG_POSITION: {
        const sixteenths = bytes[1] | (bytes[2] << 7);
        return this.locate(seconds, sixteenths * PULSES_PER_SIXTEENTH, this.isRunning || this.awaitsPulse);
      }
      case STOP:
        this.awaitsPulse = false;
        return this.end(seconds);
      default:
        return undefined;
    }
  }

  private locate(seconds: number, position: number, playsOn: boolean): ClockEvent | undefined {
    const ended = this.end(seconds);
    this.position = position;
    this.awaitsPulse = playsOn;
    return ended;
  }

  private end(seconds: number): ClockEvent | undefined {
    const { song, tracker } = this;
    if (!song || !tracker.latest) return undefined;
    const reached = Math.floor((this.cycleAt(seconds) ?? 0) * PULSES_PER_CYCLE);
    this.position = this.lockAt(seconds) === 'coasting' ? reached + 1 : tracker.latest.index + 1 - song.zero;
    this.song = undefined;
    return { type: 'end', cycle: Math.max(this.position, reached) / PULSES_PER_CYCLE };
  }

  private pulse(seconds: number, horizon: number): ClockEvent | undefined {
    const { tracker, song } = this;
    if (this.awaitsPulse) return this.begin(seconds, horizon);
    const before = tracker.line;
    tracker.add(seconds);
    if (tracker.line === before || !tracker.line) return undefined;
    this.steady(tracker.line);
    if (!song) return undefined;
    const from = Math.max(horizon, song.anchors[0].seconds);
    song.anchors = this.wayToLine(this.cycleAt(from) ?? 0, from, song.zero);
    return { type: 'steer', anchors: song.anchors };
  }

  private begin(seconds: number, horizon: number): ClockEvent {
    const zero = this.tracker.addFirst(seconds).index - this.position;
    const cycle = this.position / PULSES_PER_CYCLE;
    this.awaitsPulse = false;
    this.song = { zero, anchors: this.wayToLine(cycle, horizon, zero) };
    return { type: 'begin', cycle, anchors: this.song.anchors };
  }

  private steady({ period, periodError }: PulseLine): void {
    const cps = 1 / (period * PULSES_PER_CYCLE);
    const doubt = (TEMPO_CONFIDENCE * this.tracker.jitter * periodError) / period;
    if (this.steadyCps === undefined || Math.abs(cps / this.steadyCps - 1) > doubt) {
      this.steadyCps = bpmToCps(Math.round(cpsToBpm(cps) * 100) / 100);
    }
  }

  /** From a point in time, bends towards the pulses' line and then follows it. */
  private wayToLine(cycle: number, seconds: number, zero: number): Anchor[] {
    const { line } = this.tracker;
    const steadyCps = this.steadyCps ?? DEFAULT_CPS;
    if (!line) return [{ cycle, seconds, cps: CREEPING_CPS, steadyCps }];
    const due = indexAt(line, seconds);
    const behind = due - zero - cycle * PULSES_PER_CYCLE;
    const meeting = due + Math.max(1, Math.abs(behind) / MOST_BEND);
    const met = { cycle: (meeting - zero) / PULSES_PER_CYCLE, seconds: timeOf(line, meeting) };
    return [
      { cycle, seconds, cps: (met.cycle - cycle) / (met.seconds - seconds), steadyCps },
      { ...met, cps: 1 / (line.period * PULSES_PER_CYCLE), steadyCps },
    ];
  }
}

/** The anchors that were in force before a correction, and then the correction's. */
export function steered(anchors: Anchor[], correction: readonly Anchor[]): Anchor[] {
  while (anchors.length > 0 && anchors[anchors.length - 1].seconds >= correction[0].seconds) anchors.pop();
  anchors.push(...correction);
  return anchors;
}
