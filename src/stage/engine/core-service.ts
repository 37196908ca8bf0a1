import type { SetFile } from '../../bus/setup.ts';
import { builders } from '../../machines/builders.ts';
import type { Inspection } from '../../machines/machine.ts';
import type { Gesture } from '../../sequencer/action.ts';
import { outlineOf } from '../../sequencer/describe.ts';
import type { Evaluation } from '../../sequencer/transport.ts';
import type { ClockReading } from './audio-clock.ts';
import type { Device, EngineEvents } from './protocol.ts';
import type { Service } from './service.ts';

export interface CoreMethods {
  perform(gesture: Gesture): void;
  check(source: string): Evaluation;
  resetMachine(machine: string): void;
  inspect(machine: string | undefined): void;
  disassemble(kind: string, inspection: Inspection): string[];
  sourceOf(kind: string, sound: string): string | undefined;
  setDirectOutputs(machines: readonly string[]): void;
  /** Answers once the worklet has dealt with all that was sent to it, its warm-up too. */
  caughtUp(): Promise<void>;
  setDevice(device: Device): void;
  setMetronome(on: boolean): void;
  setCountIn(bars: number): void;
  readClock(reading: ClockReading): void;
  /** Replaces the files that a set may load. */
  setFiles(files: readonly SetFile[]): void;
}

const EVENT_NAMES: Record<keyof EngineEvents, true> = {
  started: true,
  stopped: true,
  evaluated: true,
  timeline: true,
  steps: true,
  sections: true,
  trackFailed: true,
  acted: true,
  report: true,
  file: true,
  fileWanted: true,
  notice: true,
};

export const coreService: Service<CoreMethods, EngineEvents> = {
  name: 'core',
  attach(conductor, tell): CoreMethods {
    for (const name of Object.keys(EVENT_NAMES) as (keyof EngineEvents)[]) {
      conductor.events.on(name, (event) => tell(name, event));
    }
    return {
      perform: (gesture) => conductor.perform(gesture),
      check(source): Evaluation {
        const { score, diagnostics } = conductor.check(source);
        return { source, diagnostics, outline: score && outlineOf({ number: 0, source, score }) };
      },
      resetMachine: (machine) => conductor.route({ type: 'reset', machine }),
      inspect: (machine) => conductor.toWorklet({ type: 'inspect', machine }),
      disassemble: (kind, inspection) => builders.get(kind)?.disassemble?.(inspection) ?? [],
      sourceOf: (kind, sound) => builders.get(kind)?.sourceOf?.(sound),
      setDirectOutputs: (machines) => conductor.toWorklet({ type: 'direct-outputs', machines }),
      caughtUp: () => new Promise((resolve) => conductor.withTime(() => resolve())),
      setDevice(device): void {
        conductor.device = device;
      },
      setMetronome: (on) => conductor.toRack({ type: 'click', on }),
      readClock: (reading) => conductor.audioClock.add(reading),
      setCountIn(bars): void {
        conductor.transport.countInBars = bars;
      },
      setFiles: (files) => conductor.files.replace(files),
    };
  },
};
