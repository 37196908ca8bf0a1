import type { Inspection, Snapshot } from '../machines/machine.ts';
import type { Rack } from './rack.ts';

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
  /** The share of real time that rendering takes, as its host measures it. */
  readonly load: number;
}

/** Reads the screens and the meters, and resets the meters. */
export function takeReport(rack: Rack, load: number, inspected?: string): RackReport {
  const { mixer, played, late } = rack;
  const machines = mixer.channels.map(({ slot, peak }) => ({
    name: slot.name,
    kind: slot.kind,
    peak,
    snapshot: slot.ask((machine) => machine.snapshot()),
    inspection: slot.name === inspected ? slot.ask((machine) => machine.inspect()) : undefined,
    fault: slot.fault,
  }));
  const { peak, limiting } = mixer;
  for (const channel of mixer.channels) channel.peak = 0;
  mixer.peak = 0;
  mixer.limiting = 1;
  return { seconds: rack.frame / rack.sampleRate, machines, peak, limiting, played, late, load };
}
