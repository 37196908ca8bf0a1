import type { BusMessage } from '../bus/messages.ts';
import { buildProgram } from '../machines/programs.ts';
import type { RackMessage } from './messages.ts';

/** The last step before the rack, taken off the audio thread: source becomes a program. */
export function prepare(message: BusMessage): RackMessage {
  if (message.type !== 'install') return message;
  const { build, kind, setup } = message;
  return { type: 'install', build, kind, program: buildProgram(kind, setup) };
}
