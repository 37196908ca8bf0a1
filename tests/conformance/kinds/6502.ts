import * as v from 'valibot';
import { Mos6502 } from '../../../src/chips/mos6502/cpu.ts';
import type { Kind } from '../kind.ts';

// The format of Thomas Harte's SingleStepTests: one instruction, with the state before and after it.

const REGISTERS = ['pc', 's', 'a', 'x', 'y', 'p'] as const;

const upTo = (max: number) => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(max));
const byte = upTo(0xff);
const address = upTo(0xffff);
const State = v.object({
  pc: address,
  s: byte,
  a: byte,
  x: byte,
  y: byte,
  p: byte,
  ram: v.array(v.tuple([address, byte])),
});
const Step = v.object({ initial: State, final: State, cycles: v.number() });

export const kind: Kind = {
  recognises: (record) => 'initial' in record && 'final' in record,
  describe: (record) => `6502 ${JSON.stringify(record.name)}`,
  check(record) {
    const { success, output, issues } = v.safeParse(Step, record);
    if (!success) return `${v.getDotPath(issues[0])} is malformed`;
    const { initial, final, cycles } = output;

    const cpu = new Mos6502();
    for (const register of REGISTERS) cpu[register] = initial[register];
    for (const [at, value] of initial.ram) cpu.memory[at] = value;
    const memory = cpu.memory.slice();
    for (const [at, value] of final.ram) memory[at] = value;
    cpu.step();
    if (cpu.halt) return cpu.halt;

    const results = REGISTERS.map((name): [string, number, number] => [name, cpu[name], final[name]]);
    results.push(['cycles', cpu.cycles, cycles]);
    if (Buffer.compare(memory, cpu.memory) !== 0) {
      const at = memory.findIndex((value, index) => value !== cpu.memory[index]);
      results.push([`ram[${at}]`, cpu.memory[at], memory[at]]);
    }
    const wrong = results.filter(([, actual, expected]) => actual !== expected);
    return (
      wrong.map(([name, actual, expected]) => `${name} is ${actual}, not ${expected}`).join('; ') || undefined
    );
  },
};
