import { filledLines } from '../language/filled-lines.ts';
import { type MidiMessage, SONG_POSITION } from './message.ts';

/** A log that spans more than two days has a wrong number in it. */
const LONGEST_SECONDS = 48 * 3600;
/** Room for a long System Exclusive message. */
const LONGEST_LINE = 1_000_000;
const MILLISECONDS = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const HEX_BYTES = /^(?:0x)?([\da-f]|(?:[\da-f]{2})+)$/i;

export class MidiLogError extends Error {
  readonly line: number;
  readonly column: number;

  constructor(message: string, line: number, column: number) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

function logLine({ seconds, bytes }: MidiMessage): string {
  return [(seconds * 1000).toFixed(3), ...bytes.map((byte) => byte.toString(16).padStart(2, '0'))].join(' ');
}

export const formatMidiLog = (messages: readonly MidiMessage[]): string =>
  messages.map((message) => `${logLine(message)}\n`).join('');

function readLine(row: string, line: number): MidiMessage | undefined {
  if (row.length > LONGEST_LINE)
    throw new MidiLogError('A line may have a million characters at most.', line, 1);
  const [time, ...words] = row.replace(/(#|\/\/).*/, '').matchAll(/\S+/g);
  if (!time) return undefined;
  const fail = (word: RegExpExecArray, cause: string): never => {
    throw new MidiLogError(`"${word[0].slice(0, 20)}" ${cause}.`, line, word.index + 1);
  };
  const seconds = Number(time[0].replace(',', '.')) / 1000;
  if (!Number.isFinite(seconds) || !MILLISECONDS.test(time[0])) fail(time, 'is not a time in milliseconds');
  if (words.length === 0) fail(time, 'needs hex bytes after it, as in "1020.833 f8"');
  const bytes = words.flatMap((word) => {
    const digits = HEX_BYTES.exec(word[0])?.[1] ?? fail(word, 'is not a hex byte');
    return (digits.match(/..?/g) ?? []).map((pair) => Number.parseInt(pair, 16));
  });
  if (bytes[0] < 0x80) fail(words[0], 'is not a status byte, which is from 80 to ff');
  if (bytes[0] === SONG_POSITION && !(bytes[1] < 0x80 && bytes[2] < 0x80)) {
    fail(words[0], 'is a Song Position, which needs two bytes from 00 to 7f after it');
  }
  return { seconds, bytes };
}

/**
 * Reads lines such as `1020.833 f8`, with `#` comments. Messages keep their order, and one stamped before the message
 * above it comes at the same time as that one. Throws a `MidiLogError`.
 */
export function parseMidiLog(text: string): MidiMessage[] {
  const messages: MidiMessage[] = [];
  for (const { text: row, number: line } of filledLines(text)) {
    const message = readLine(row, line);
    if (!message) continue;
    const { seconds: latest } = messages.at(-1) ?? message;
    if (message.seconds < latest - 1) {
      throw new MidiLogError('This time is more than a second before the one above it.', line, 1);
    }
    if (message.seconds - (messages[0] ?? message).seconds > LONGEST_SECONDS) {
      throw new MidiLogError(`A log may last ${LONGEST_SECONDS / 3600} hours at most.`, line, 1);
    }
    messages.push({ seconds: Math.max(latest, message.seconds), bytes: message.bytes });
  }
  return messages;
}
