import { ALREADY, type DeskChange, type KeyMessage, type Trigger } from '../bus/messages.ts';
import {
  BEATS_PER_CYCLE,
  cycleAfter,
  DEFAULT_CPS,
  elapsedAt,
  type Timeline,
  tempoAt,
} from '../bus/timeline.ts';
import { boards as allBoards } from '../machines/boards.ts';
import { BLOCK_FRAMES, type Board, LEAD_SECONDS } from '../machines/machine.ts';
import type { Build, RackMessage } from './messages.ts';
import { Mixer } from './mixer.ts';
import { Slot } from './slot.ts';
import { TriggerQueue } from './trigger-queue.ts';

/** A note later than this is dropped, so that a stall is never followed by a burst. */
const STALE_SECONDS = 0.25;
/** A key whose release is lost ends by itself. */
const LONGEST_KEY_SECONDS = 30;
/** A machine that has left the set is let go once it has been quiet for this long. */
const RETIRE_SECONDS = 2;
/** Far beyond any show, and small enough for beats to be counted exactly. */
const LAST_CYCLE = 1e9;

/** Plays phrases on its machines and mixes them. It knows no host, and the same messages give the same samples. */
export class Rack {
  readonly sampleRate: number;
  readonly mixer: Mixer;
  /** The first frame of the next block of output: the rack's clock. */
  frame = 0;
  played = 0;
  late = 0;
  private readonly boards: ReadonlyMap<string, Board>;
  private readonly builds = new Map<string, Build>();
  /** How far ahead of the output triggers are handed over: the limiter's block, the block in hand, and the lead. */
  private readonly aheadFrames: number;
  private queue = new TriggerQueue(0);
  private timeline: Timeline | undefined;
  private originFrame = 0;
  private cps = DEFAULT_CPS;
  private nextBeat = 0;
  private deskChanges: DeskChange[] = [];
  private silences: number[] = [];
  private keys: KeyMessage[] = [];

  constructor(sampleRate: number, boards: ReadonlyMap<string, Board> = allBoards) {
    this.sampleRate = sampleRate;
    this.boards = boards;
    this.mixer = new Mixer(sampleRate);
    this.aheadFrames = 2 * BLOCK_FRAMES + Math.ceil(LEAD_SECONDS * sampleRate);
  }

  /** The time on the rack's clock up to which the next block commits its machines. */
  get horizonSeconds(): number {
    return (this.frame + this.aheadFrames) / this.sampleRate;
  }

  receive(message: RackMessage): void {
    switch (message.type) {
      case 'start':
        this.beginRun(message.cycle);
        this.mixer.clear();
        break;
      case 'stop':
        this.beginRun(0);
        this.mixer.hush();
        break;
      case 'timeline':
        this.timeline = message.timeline;
        // Rounding away the last bits lets a run give the same samples wherever on the clock it starts.
        this.originFrame = Math.round(message.timeline.origin * this.sampleRate * 1024) / 1024;
        break;
      case 'phrase':
        this.queue.replace(message);
        break;
      case 'install':
        this.builds.set(message.build, message);
        break;
      case 'roster':
        this.keepOnly(message.machines, message.builds);
        break;
      case 'desk':
        this.deskChanges = [...message.changes];
        break;
      case 'silence':
        this.silences.push(message.at);
        break;
      case 'press':
      case 'release':
        this.keys.push(message);
        break;
      case 'click':
        this.mixer.metronome.on = message.on;
        break;
      case 'reset':
        this.mixer.find(message.machine)?.slot.reset();
        break;
    }
  }

  /** Leaves the next block in `mixer.output`. */
  process(): void {
    if (this.timeline) this.followTimeline(this.timeline);
    else this.standBy();
    this.mixer.process(this.cps);
    this.frame += BLOCK_FRAMES;
  }

  private beginRun(cycle: number): void {
    this.queue = new TriggerQueue(cycle);
    this.timeline = undefined;
    this.nextBeat = Math.ceil(cycle * BEATS_PER_CYCLE);
    this.silences = [];
    this.keys = [];
  }

  private keepOnly(machines: readonly string[], builds: readonly string[]): void {
    for (const build of this.builds.keys()) if (!builds.includes(build)) this.builds.delete(build);
    const retired = RETIRE_SECONDS * this.sampleRate;
    this.mixer.remove((slot) => !machines.includes(slot.name) && slot.quietFrames > retired);
  }

  private followTimeline(timeline: Timeline): void {
    const sinceOrigin = this.frame - this.originFrame;
    const blockEnd = cycleAfter(timeline, (sinceOrigin + 2 * BLOCK_FRAMES) / this.sampleRate);
    const horizon = cycleAfter(timeline, (sinceOrigin + this.aheadFrames) / this.sampleRate);
    this.setTempo(tempoAt(timeline, blockEnd));

    while (this.deskChanges.length > 0 && this.deskChanges[0].at < horizon) this.takeDeskChange();
    while (this.silences.length > 0 && this.silences[0] < blockEnd) {
      this.silences.shift();
      this.mixer.hush();
    }
    for (let trigger = this.queue.takeBefore(horizon); trigger; trigger = this.queue.takeBefore(horizon)) {
      this.play(trigger, timeline);
    }
    while (this.keys.length > 0 && this.keys[0].at < horizon) this.takeKey();
    // After a jump of the timeline, the beats that it passed over are not worth counting.
    this.nextBeat = Math.max(this.nextBeat, Math.floor(Math.min(horizon, LAST_CYCLE) - 1) * BEATS_PER_CYCLE);
    for (; this.nextBeat / BEATS_PER_CYCLE < Math.min(horizon, LAST_CYCLE); this.nextBeat++) {
      const frames = this.frameOf(this.nextBeat / BEATS_PER_CYCLE, timeline, 0);
      if (frames >= 0 && (this.mixer.metronome.on || this.nextBeat < 0)) {
        this.mixer.metronome.click(frames, this.nextBeat % BEATS_PER_CYCLE === 0);
      }
    }
  }

  private setTempo(cps: number): void {
    if (cps === this.cps) return;
    this.cps = cps;
    for (const { slot } of this.mixer.channels) slot.setTempo(cps);
  }

  /** With no timeline nothing is scheduled, and hands on the desk or a keyboard act at once. */
  private standBy(): void {
    if (this.deskChanges.length > 0 && this.deskChanges[0].at === ALREADY) this.takeDeskChange();
    while (this.keys.length > 0) this.takeKey();
    if (this.silences.pop() !== undefined) this.mixer.hush();
  }

  private takeDeskChange(): void {
    this.mixer.set(this.deskChanges[0].desk);
    this.deskChanges.shift();
  }

  /** A cycle on a clock that reads `now` at the start of the block that the machines render next. */
  private frameOf(cycle: number, timeline: Timeline, now: number): number {
    return this.originFrame - this.frame - BLOCK_FRAMES + now + elapsedAt(timeline, cycle) * this.sampleRate;
  }

  private play({ machine, build, begin, length, note, leaves }: Trigger, timeline: Timeline): void {
    const framesAway = this.frameOf(begin, timeline, 0);
    if (leaves) {
      this.mixer.find(machine)?.leaveIn(framesAway);
      return;
    }
    if (framesAway < 0) this.late++;
    if (note && framesAway < -STALE_SECONDS * this.sampleRate) return;
    const slot = this.slotFor(machine, build, framesAway);
    if (!slot || !note) return;
    const cps = tempoAt(timeline, begin);
    slot.trigger(note, this.frameOf(begin, timeline, slot.frame), length / cps, cps, 0);
    this.played++;
  }

  private takeKey(): void {
    const message = this.keys[0];
    this.keys.shift();
    const framesAway = this.aheadFrames - BLOCK_FRAMES;
    if (message.type === 'press') {
      const slot = this.slotFor(message.machine, message.build, framesAway);
      slot?.trigger(message.note, slot.frame + framesAway, LONGEST_KEY_SECONDS, this.cps, message.key);
    } else {
      const slot = this.mixer.find(message.machine)?.slot;
      slot?.release(message.key, slot.frame + framesAway);
    }
  }

  private slotFor(machine: string, buildId: string, framesAway: number): Slot | undefined {
    const build = this.builds.get(buildId);
    const board = build && this.boards.get(build.kind);
    if (!build || !board) return undefined;
    const channel = this.mixer.find(machine);
    let slot = channel?.isLeaving ? undefined : channel?.slot;
    if (slot?.kind !== build.kind) {
      slot = new Slot(machine, board, this.sampleRate);
      this.mixer.add(slot);
    }
    slot.use(build, slot.frame + framesAway);
    return slot;
  }
}
