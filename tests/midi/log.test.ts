import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { followLog } from '../../src/midi/clock/follow-log.ts';
import { formatMidiLog, MidiLogError, parseMidiLog } from '../../src/midi/log.ts';

const CLEAN = '1000.000 fa\n1020.833 f8\n1041.667 f2 10 00\n';

describe('a MIDI log', () => {
  it('is written as it is read', () => {
    expect(parseMidiLog(CLEAN)[2]).toEqual({ seconds: 1041.667 / 1000, bytes: [0xf2, 0x10, 0] });
    expect(formatMidiLog(parseMidiLog(CLEAN))).toBe(CLEAN);
  });

  it('may have comments, tabs, capitals, decimal commas and bytes run together', () => {
    const typed = '# rehearsal\r\n 1000\tFA \r\n\r\n1020,833 0xF8 # first\r1041.667\u00a0f21000';
    expect(parseMidiLog(typed)).toEqual(parseMidiLog(CLEAN));
  });

  it.each([
    ['0 fa\nsoon f8', 2, 1, /not a time/],
    ['0 fa\n20 zz', 2, 4, /not a hex byte/],
    ['20', 1, 1, /needs hex bytes/],
    ['20 f2 01', 1, 4, /Song Position/],
    ['20 7f', 1, 4, /status byte/],
    ['5000 f8\n20 f8', 2, 1, /before the one above/],
    ['0 fa\n1e15 f8', 2, 1, /48 hours/],
  ])('says where and why %j is wrong', (text, line, column, message) => {
    expect(() => parseMidiLog(text)).toThrow(message);
    expect(() => parseMidiLog(text)).toThrow(expect.objectContaining({ line, column }));
  });

  it('is followed or gives a located message, however it is damaged', () => {
    const piece = fc.constantFrom(
      ...CLEAN.split(/(?<=\s)/),
      '\n',
      '-',
      'e9',
      '.',
      'fb',
      'fc',
      '#',
      '\0',
      '9',
    );
    const property = fc.property(fc.array(piece, { size: 'medium' }), (pieces) => {
      try {
        return followLog(parseMidiLog(pieces.join(''))).every(({ from, to }) => Number.isFinite(from + to));
      } catch (error) {
        return error instanceof MidiLogError && error.line > 0;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
