import type { ReadonlySignal } from '@preact/signals';
import type { Engine } from '../engine/engine.ts';
import { type RunningMachine, runningMachines } from '../features/screens/running.ts';
import { Heard } from '../shell/heard.ts';
import { StepLog } from './step-log.ts';

/** An engine, or anything that passes on its events and its clock. Reports alone are enough for the screens. */
export interface Source extends Pick<Engine, 'on' | 'heardSeconds' | 'heardCycle'> {
  /** False while what it has told is out of date. The display then holds its frame. */
  isCurrent?(): boolean;
}

/** All that there is to show of one source. */
export class Programme {
  readonly source: Source;
  readonly heard: Heard;
  readonly machines: ReadonlySignal<readonly RunningMachine[]>;
  readonly log: StepLog = new StepLog();

  constructor(source: Source) {
    this.source = source;
    this.heard = new Heard(source);
    this.machines = runningMachines(this.heard);
    source.on('started', () => this.log.clear());
    source.on('stopped', () => this.log.clear());
    source.on('steps', (steps) => this.log.add(steps, source.heardCycle()));
  }
}
