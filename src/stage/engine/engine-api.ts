import type { Timeline } from '../../bus/timeline.ts';
import type { Diagnostic } from '../../language/diagnostic.ts';
import type { Inspection, Snapshot } from '../../machines/machine.ts';
import type { Action, Gesture } from '../../sequencer/action.ts';
import type { Outline, Section, Step } from '../../sequencer/outlook.ts';

export interface MachineReport {
  readonly name: string;
  readonly kind: string;
  /** The highest sample since the last report, after the fader. */
  readonly peak: number;
  readonly fault?: string;
  readonly snapshot?: Snapshot;
  readonly inspection?: Inspection;
}

/** The rack as it was when it rendered `seconds`, which is heard a little later. About 60 come each second. */
export interface RackReport {
  readonly seconds: number;
  /** The machines that are running. */
  readonly machines: readonly MachineReport[];
  readonly peak: number;
  /** The limiter's lowest gain since the last report. */
  readonly limiting: number;
  /** Triggers played, and those that came too late, since the rack began. */
  readonly played: number;
  readonly late: number;
}

export interface Evaluation {
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Both are absent when it failed. */
  readonly outline?: Outline;
  readonly lands?: number;
}

export interface EngineEvents {
  /** A run begins. Steps and sections of the run before are void. */
  started: { readonly run: number; readonly cycle: number };
  stopped: { readonly run: number };
  evaluated: Evaluation;
  timeline: Timeline;
  /** Replaces every step that begins at `from` or later. */
  steps: { readonly from: number; readonly steps: readonly Step[] };
  /** The recent past and the next two cycles or so, whole. While stopped there is one section. */
  sections: readonly Section[];
  /** A track has failed in a later bar, and is silent from `cycle`. */
  trackFailed: { track: string; revision: number; cycle: number; diagnostic: Diagnostic };
  /** A line for the take. */
  acted: Action;
  report: RackReport;
  /** A machine has saved a file. */
  file: { readonly path: string; readonly bytes: Uint8Array };
  /** Something that the performer should know, in plain words. */
  notice: string;
}

/** `waiting` needs a gesture, at first and after an interruption. `unavailable` has its reason in `problem`. */
export type AudioState = 'waiting' | 'running' | 'unavailable';

/** The page's handle on the worker and the worklet. */
export interface EngineApi {
  readonly audioState: AudioState;
  readonly problem: string | undefined;
  readonly context: AudioContext | undefined;
  /** Call it from any key or click. It starts or resumes the audio. */
  wake(): void;
  /** Evaluating while stopped starts a run. */
  perform(gesture: Gesture): void;
  /** Compiles without playing, for the underlines. */
  check(source: string): Promise<Omit<Evaluation, 'lands'>>;
  /** Gives a faulty machine a fresh start. */
  resetMachine(name: string): void;
  /** The time on the rack's clock that is leaving the loudspeakers now. */
  heardSeconds(): number;
  /** The cycle that is heard now, or nothing while stopped. */
  heardCycle(): number | undefined;
  /** Returns a function that stops listening. */
  on<Name extends keyof AllEvents>(name: Name, listener: (event: AllEvents[Name]) => void): () => void;
}

export interface AllEvents extends EngineEvents {
  audioState: AudioState;
}
