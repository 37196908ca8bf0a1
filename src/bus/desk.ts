/** One machine's channel on the desk. */
export interface Strip {
  /** Linear, from 0 to 2. */
  readonly level: number;
  /** 0 is left and 1 is right. */
  readonly pan: number;
  readonly mute: boolean;
  readonly solo: boolean;
  /** The two sends, from 0 to 1. */
  readonly delay: number;
  readonly reverb: number;
}

export const DEFAULT_STRIP: Strip = { level: 1, pan: 0.5, mute: false, solo: false, delay: 0, reverb: 0 };

export const MAX_LEVEL = 2;

/** The settings of one strip that differ from the default, or that a move changes. */
export interface StripSettings extends Partial<Strip> {
  readonly machine: string;
}

/** A list, not a record, because machine names are the performer's text. */
export type Desk = readonly StripSettings[];

export function stripOf(desk: Desk, machine: string): Strip {
  return { ...DEFAULT_STRIP, ...desk.find((strip) => strip.machine === machine) };
}

export function moveStrip(desk: Desk, move: StripSettings): Desk {
  const before = desk.find((strip) => strip.machine === move.machine);
  return [...desk.filter((strip) => strip !== before), { ...before, ...move }];
}
