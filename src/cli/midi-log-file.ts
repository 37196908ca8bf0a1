import { type FollowedRun, followLog } from '../midi/clock/follow-log.ts';
import { MidiLogError, parseMidiLog } from '../midi/log.ts';
import { UserError } from './errors.ts';
import { readText } from './files.ts';
import { located } from './performance-file.ts';

export const MIDI_IN_OPTION = [
  '--midi-in <log>',
  'follow the MIDI clock in this log, until the log ends',
] as const;

export function readClockLog(path: string): FollowedRun[] {
  try {
    const runs = followLog(parseMidiLog(readText(path)));
    const message = 'Nothing plays: no clock pulse (f8) comes after a Start (fa) or a Continue (fb).';
    if (runs.length === 0) console.error(located(path, { severity: 'warning', line: 1, column: 1, message }));
    return runs;
  } catch (error) {
    if (!(error instanceof MidiLogError)) throw error;
    const { line, column, message } = error;
    throw new UserError(located(path, { severity: 'error', line, column, message }));
  }
}
