import BatchedAccessCpu from '6502.ts/lib/machine/cpu/BatchedAccessCpu.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { Mos6502 } from '../../../src/chips/mos6502/cpu.ts';
import { INSTRUCTIONS } from '../../../src/chips/mos6502/instructions.ts';

function boot(source, bus?) {
  const cpu = new Mos6502(bus);
  for (const { start, words } of assemble(source, { origin: 0x200 }).segments) cpu.memory.set(words, start);
  cpu.pc = 0x200;
  return cpu;
}

function after(steps, source) {
  const cpu = boot(source);
  for (let step = 0; step < steps; step++) cpu.step();
  return cpu;
}

const flagsOf = (cpu) => [...'NV....ZC'].filter((flag, at) => flag !== '.' && cpu.p & (0x80 >> at)).join('');

test('every opcode agrees with 6502.ts outside decimal mode', () => {
  const Peer = BatchedAccessCpu.default ?? BatchedAccessCpu;
  const noise = Uint8Array.from(fc.sample(fc.nat(255), { seed: 1, numRuns: 0x10000, unbiased: true }));
  let drawn = 0;
  const draw = () => noise[drawn++ & 0xffff];
  for (const { opcode, mnemonic, mode } of INSTRUCTIONS) {
    for (let round = 0; round < 20; round++) {
      const cpu = new Mos6502();
      Object.assign(cpu, { a: draw(), x: draw(), y: draw(), s: draw(), p: draw() & ~8 });
      cpu.pc = 0x200 + draw() * 250;
      cpu.memory.set(noise);
      cpu.memory[cpu.pc] = opcode;

      const memory = cpu.memory.slice();
      const read = (address) => memory[address & 0xffff];
      const peer = new Peer({
        read,
        readWord: (address) => read(address) | (read(address + 1) << 8),
        write: (address, value) => memory.fill(value, address, address + 1),
      });
      Object.assign(peer.state, { a: cpu.a, x: cpu.x, y: cpu.y, s: cpu.s, p: cpu.pc, flags: cpu.p });
      const fetching = 1;
      peer.executionState = fetching;
      let cycles = 1;
      while (peer.cycle().executionState !== fetching) cycles++;

      cpu.step();
      const { a, x, y, s, p: pc, flags } = peer.state;
      expect(cpu, `${mnemonic} ${mode}`).toMatchObject({ a, x, y, s, pc, p: (flags | 0x20) & ~0x10, cycles });
      expect(Buffer.compare(cpu.memory, memory)).toBe(0);
    }
  }
});

describe('decimal mode', () => {
  const bcd = (number) => Number.parseInt(String(number), 16);

  test('adds and subtracts every pair of valid numbers', () => {
    const cpu = boot('ADC $10\nSBC $10');
    const result = (pc, a, operand, carry) => {
      Object.assign(cpu, { pc, a: bcd(a), p: 8 | carry }).memory[0x10] = bcd(operand);
      cpu.step();
      return bcd(100 * (cpu.p & 1)) + cpu.a;
    };
    for (let a = 0; a < 100; a++) {
      for (let b = 0; b < 100; b++) {
        const got = [
          result(0x200, a, b, 0),
          result(0x200, a, b, 1),
          result(0x202, a, b, 0),
          result(0x202, a, b, 1),
        ];
        expect(got).toEqual([a + b, a + b + 1, 99 + a - b, 100 + a - b].map(bcd));
      }
    }
  });

  test.each([
    ['CLC\nLDA #$99\nADC #$01', 0x00, 'NC'],
    ['SEC\nLDA #$79\nADC #$00', 0x80, 'NV'],
    ['CLC\nLDA #$80\nADC #$80', 0x60, 'VZC'],
    ['SEC\nLDA #$00\nSBC #$01', 0x99, 'N'],
    ['CLC\nLDA #$0F\nADC #$0F', 0x14, ''],
  ])('has the NMOS flags after %j', (source, a, flags) => {
    const cpu = after(4, `SED\n${source}`);
    expect([cpu.a, flagsOf(cpu)]).toEqual([a, flags]);
  });
});

test('a pointer in the last byte of a page wraps within it', () => {
  expect(after(1, 'JMP ($03FF)\n* = $300\n.byte $12\n* = $3FF\n.byte $34, $56').pc).toBe(0x1234);
});

test('code may rewrite its next instruction', () => {
  expect(after(3, 'LDA #7\nSTA next + 1\nnext: LDX #0').x).toBe(7);
});

describe('interrupts', () => {
  const handlers = '\n* = $300\nINY\nRTI\n* = $400\nINX\nRTI\n* = $FFFA\n.word $300, $200, $400';

  test('an NMI takes 7 cycles, ignores the mask and is taken once', () => {
    const cpu = boot(`loop: JMP loop${handlers}`);
    cpu.nmi();
    cpu.step();
    expect(cpu).toMatchObject({ pc: 0x300, cycles: 7 });
    expect([...cpu.memory.subarray(0x1fb, 0x1fe)]).toEqual([0x24, 0x00, 0x02]);
    cpu.run(100);
    expect(cpu).toMatchObject({ pc: 0x200, y: 1, s: 0xfd });
  });

  test('an IRQ waits for the instruction after CLI, and comes back while its line is held', () => {
    const cpu = boot(`NOP\nCLI\nLDA #1\nLDA #2${handlers}`);
    cpu.irq = true;
    cpu.run(6 + 7);
    expect(cpu).toMatchObject({ pc: 0x400, a: 1 });
    cpu.run(6 + 3 * 15);
    expect(cpu).toMatchObject({ x: 3, a: 1 });
    cpu.irq = false;
    cpu.step();
    expect(cpu.a).toBe(2);
  });

  test('an NMI goes before an IRQ', () => {
    const cpu = Object.assign(boot(`NOP${handlers}`), { p: 0, irq: true });
    cpu.nmi();
    cpu.step();
    expect(cpu.pc).toBe(0x300);
  });
});

test('the bus hears of trapped accesses on their exact cycles, in place of memory', () => {
  const heard = [];
  const cpu = boot('LDA $9000\nSTA $9001\nINC $9000\nSTA $9002', {
    read: (address, cycle) => heard.push(['read', address, cycle]) && 41,
    write: (address, value, cycle) => heard.push(['write', address, cycle, value]),
  });
  cpu.trapReads(0x9000);
  cpu.trapWrites(0x9000, 0x9001);
  cpu.run(18);
  expect(heard).toEqual([
    ['read', 0x9000, 4],
    ['write', 0x9001, 8, 41],
    ['read', 0x9000, 12],
    ['write', 0x9000, 14, 42],
  ]);
  expect([...cpu.memory.subarray(0x9000, 0x9003)]).toEqual([0, 0, 41]);
});

test('an undocumented opcode halts the chip until it is reset, while time goes on', () => {
  const cpu = boot('INX\n.byte $02\n* = $FFFC\n.word $200');
  cpu.run(1000);
  cpu.nmi();
  cpu.run(2000);
  expect(cpu).toMatchObject({ halt: 'Undocumented opcode $02 at $0201', pc: 0x201, cycles: 2000 });
  cpu.reset();
  cpu.step();
  expect(cpu).toMatchObject({ halt: undefined, x: 2 });
});

test('cycles count on past 32 bits', () => {
  const cpu = Object.assign(boot('loop: JMP loop'), { cycles: 2 ** 32 - 3 });
  cpu.run(2 ** 32 + 2);
  expect(cpu.cycles).toBe(2 ** 32 + 3);
});

test('random code always hands control back on time, with its registers in range', () => {
  const opcodes = fc.constantFrom(...INSTRUCTIONS.map(({ opcode }) => opcode));
  const property = fc.property(fc.array(opcodes, { minLength: 251, maxLength: 251 }), (code) => {
    const cpu = new Mos6502();
    cpu.memory.set(cpu.memory.map((_, address) => code[address % code.length]));
    cpu.run(20_000);
    expect(cpu.cycles - 20_000).toBeOneOf([0, 1, 2, 3, 4, 5, 6]);
    for (const register of [cpu.a, cpu.x, cpu.y, cpu.s, cpu.p, cpu.pc >> 8])
      expect(register & 0xff).toBe(register);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test('a run through a wait loop stops in the state that single steps reach', () => {
  const loop = fc.record({
    pc: fc.constantFrom(0x200, 0x2fc, 0x2fd, 0x2fe, 0x2ff, 0xfffd, 0xffff),
    register: fc.constantFrom('X', 'Y'),
    count: fc.nat(255),
    slices: fc.array(fc.tuple(fc.nat(800), fc.boolean()), { minLength: 1, maxLength: 8 }),
  });
  const stateOf = ({ pc, x, y, s, p, cycles }) => ({ pc, x, y, s, p, cycles });
  const property = fc.property(loop, ({ pc, register, count, slices }) => {
    const code = assemble(`- DE${register}\nBNE -\nBEQ -`).segments[0].words;
    const [running, stepping] = [0, 1].map(() => {
      const cpu = boot('* = $400\nRTI\n* = $FFFA\n.word $400');
      for (const [index, byte] of code.entries()) cpu.memory[(pc + index) & 0xffff] = byte;
      return Object.assign(cpu, { pc, x: count, y: count });
    });
    for (const [halfCycles, interrupts] of slices) {
      const until = running.cycles + halfCycles / 2;
      if (interrupts) for (const cpu of [running, stepping]) cpu.nmi();
      running.run(until);
      while (stepping.cycles < until) stepping.step();
      expect(stateOf(running)).toEqual(stateOf(stepping));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
