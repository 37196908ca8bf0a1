import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BY_OPCODE } from '../../../src/chips/mos6502/instructions.ts';
import { onset, peak, rms, slice } from '../../support/measure.ts';
import { build, hear, textOn } from './support.ts';

const RETURN_AT = 0.2;
const kick = { sound: 'kick', variant: 1, at: RETURN_AT };
const cleanKick = slice(hear([kick], { seconds: 0.35 }), RETURN_AT + 0.002);

/** Plays a routine, and checks that the kick after it is as it should be. Gives what came between. */
function survive(source) {
  const between = {};
  const look = {
    at: RETURN_AT - 0.02,
    act: (machine) => Object.assign(between, { fault: machine.fault, text: textOn(machine) }),
  };
  const played = hear([{ sound: 'bad' }, look, kick], { seconds: 0.35 }, build({ bad: source }));
  const { samples } = slice(played, RETURN_AT + 0.002);
  expect(rms({ samples: samples.map((sample, index) => sample - cleanKick.samples[index]) })).toBeLessThan(
    0.002,
  );
  expect(played.machine.fault).toBeUndefined();
  expect(textOn(played.machine)).not.toContain('FAULT');
  expect(peak(played)).toBeLessThan(1.5);
  return { ...between, played };
}

test.each([
  ['a hang', 'sei\nlda #255\nsta DAC\nstuck: jmp stuck', /hung at \$\w{4}, with no output for 50 ms/],
  ['an undocumented opcode', '.byte $02', /Undocumented opcode \$02 at \$\w{4}/],
  ['a BRK', 'nop\nbrk', /BRK at \$\w{2}01/],
  ['a jump into empty memory', 'jmp $7000', /BRK at \$7000/],
  ['endless recursion', 'again: jsr again', /hung/],
  ['a write over the kernel', 'sta KERNEL', /Wrote to \$F000, which is not RAM/],
  ['a write over the NMI vector', 'sta $fffa', /Wrote to \$FFFA, which is not RAM/],
  ['a write over the kick', 'sta ROUTINES', /Wrote to \$1000, which belongs to another routine/],
])('%s is shown on the screen, is silent, and is over at the next note', (_, source, message) => {
  const { fault, text, played } = survive(source);
  expect(fault).toMatch(message);
  expect(text).toContain(fault.toUpperCase());
  expect(text).toContain("IN 'BAD'");
  expect(onset(slice(played, 0.15)) + 0.15).toBeCloseTo(RETURN_AT, 3);
});

test.each([
  ['decimal mode', 'sed'],
  ['a ruined zero page', 'lda #$ff\nnext: sta 0,x\ninx\nbne next'],
  ['a ruined stack', 'next: pha\ninx\nbne next'],
  ['a changed sound card', 'lda #1\nsta VOLUME\nsta GAIN\nsta PAN\nsta FILTER'],
])('%s does not reach the next note', (_, source) => {
  expect(survive(source).text).toContain('MOS 6502');
});

test('a routine that sounds for ever is stopped 12 s after its note', () => {
  const program = build({ drone: 'again: stx DAC\ninx\npad 60\njmp again' });
  const played = hear([{ sound: 'drone' }], { seconds: 12.5 }, program);
  expect(peak(slice(played, 12.1, 12.2))).toBeGreaterThan(0.1);
  expect(peak(slice(played, 12.4))).toBe(0);
  expect(played.machine.fault).toBe("Watchdog: still running 12 s after its note in 'drone'");
});

test('random machine code never harms the next note', () => {
  const documented = BY_OPCODE.flatMap((instruction, opcode) =>
    instruction ? [{ opcode, ...instruction }] : [],
  );
  const byte = fc.integer({ min: 0, max: 255 });
  const page = fc.oneof(byte, fc.constantFrom(0, 1, 2, 0x10, 0x80, 0xe8, 0xf0));
  const instruction = fc
    .tuple(fc.constantFrom(...documented), byte, page)
    .map(([{ opcode, length }, low, high]) => [opcode, low, high].slice(0, length));
  const code = fc.array(fc.oneof({ arbitrary: instruction, weight: 30 }, byte), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(code, (bytes) => {
      survive(`again: .byte ${bytes.flat().join()}\njmp again`);
    }),
    { seed: 6502, numRuns: 150 },
  );
});
