import { Atmega328p } from './atmega328p.ts';
import { programFlash } from './decoder.ts';
import { scatter } from './fields.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { Op } from './operations.ts';

const ROUNDS = 16;
/** Beyond the host's small integers, as the count is after some minutes. */
const LATE_CYCLE = 2 ** 32;

/**
 * Runs every instruction down each of its paths. The host's compiler throws away the core's fast code whenever it
 * meets a case that it has not seen, so it should meet them all before there is a deadline.
 */
export function warmUp(): void {
  const segments = INSTRUCTIONS.filter(({ operation }) => operation !== Op.Halt)
    .flatMap(({ ones, fields, words }) =>
      [0, -1].map((operand) => {
        const bits = ones | scatter(operand, fields.get('k') ?? []) | scatter(operand, fields.get('r') ?? []);
        return words === 2 ? [bits >>> 16, bits & 0xffff] : [bits, 0];
      }),
    )
    .map((words, index) => ({ start: 2 * index, words }));
  const { cpu } = new Atmega328p(programFlash(segments));
  cpu.cycles = LATE_CYCLE;
  for (let round = 0; round < ROUNDS; round++) {
    const byte = round % 2 ? 0xff : 0;
    for (const { start } of segments) {
      cpu.data.fill(byte, 0, 32);
      cpu.sreg = byte;
      cpu.pc = start;
      cpu.sleeping = false;
      cpu.run(cpu.cycles + 1);
    }
  }
}
