import { AVRTimer, avrInstruction, timer0Config, timer1Config } from 'avr8js';
import { expect, test } from 'vitest';
import { Cpu } from '../../../src/chips/avr/cpu.ts';
import { programFlash } from '../../../src/chips/avr/decoder.ts';
import { FLASH_WORDS, REGISTERS } from '../../../src/chips/avr/device.ts';
import { disassemble } from '../../../src/chips/avr/disassembler.ts';
import { INSTRUCTIONS } from '../../../src/chips/avr/instructions.ts';
import { Op } from '../../../src/chips/avr/operations.ts';
import { peerWith, RAM_BYTES, stepFor } from './peer.ts';
import { chipWith, dice, randomWords, wordsOf } from './support.ts';

const RUNNABLE = INSTRUCTIONS.filter(({ operation }) => operation !== Op.Halt && operation !== Op.Sleep);

/** The data sheet leaves the result open when a pointer moves and is the other operand too. */
const IS_UNDEFINED = /^(?:ld|st|lpm) (?=.*[-+])(?:(?=.*X).*r2[67]|(?=.*Y).*r2[89]|(?=.*Z).*r3[01])/;

/** avr8js does not wrap a data address. */
const isNearTheEdge = ({ SP, data }) =>
  SP < 2 ||
  SP > 0xfffd ||
  [26, 28, 30].some((low) => data[low + 1] === 0xff && data[low] >= 0xc0) ||
  [26, 28, 30].some((low) => data[low + 1] + data[low] === 0);

function stateOf({ pc, cycles, data }, sp, sreg) {
  return { pc, cycles, sp, sreg, registers: [...data.subarray(0, 32)] };
}

test('random programs leave the same registers, flags, memory and cycle count as in avr8js', () => {
  const roll = dice(328);
  const words = [];
  while (words.length < FLASH_WORDS - 1) words.push(...randomWords(RUNNABLE[roll(RUNNABLE.length)], roll));
  const flash = programFlash([{ start: 0, words: words.slice(0, FLASH_WORDS) }]);
  const texts = words.map((_, address) => disassemble(words, address).text);
  const noise = Uint8Array.from({ length: 2 * RAM_BYTES }, () => roll(256));
  const peer = peerWith(flash);
  const seen = new Set();
  let instructions = 0;

  for (let round = 0; round < 2500; round++) {
    const cpu = new Cpu(flash);
    const from = roll(RAM_BYTES);
    cpu.data.set(noise.subarray(from, from + RAM_BYTES));
    cpu.data[REGISTERS.SMCR] = 0;
    peer.data.set(cpu.data.subarray(0, RAM_BYTES));
    Object.assign(cpu, { pc: roll(FLASH_WORDS), sp: 0x200 + roll(0x700), sreg: roll(256) });
    Object.assign(peer, { pc: cpu.pc, SP: cpu.sp, cycles: 0 });
    peer.data[REGISTERS.SREG] = cpu.sreg;

    for (let step = 0; step < 100 && !isNearTheEdge(peer); step++, instructions++) {
      const operation = flash.code[peer.pc] & 0x7f;
      if ([Op.Undefined, Op.Halt, Op.Sleep].includes(operation) || IS_UNDEFINED.test(texts[peer.pc])) break;
      seen.add(operation);
      stepFor(texts[peer.pc])(peer);
    }
    cpu.run(peer.cycles);
    expect(stateOf(cpu, cpu.sp, cpu.sreg), `round ${round}`).toEqual(stateOf(peer, peer.SP, peer.SREG));
    cpu.data.set(peer.data.subarray(REGISTERS.SPL, REGISTERS.SREG + 1), REGISTERS.SPL);
    expect(Buffer.compare(cpu.data.subarray(0, RAM_BYTES), peer.data), `memory in round ${round}`).toBe(0);
  }
  expect(seen).toEqual(new Set(RUNNABLE.map(({ operation }) => operation)));
  expect(instructions).toBeGreaterThan(100_000);
});

const BINARY = 'add adc sub sbc cp cpc and or eor mul muls mulsu fmul fmuls fmulsu'.split(' ');
const UNARY = 'com neg inc dec lsr asr ror swap'.split(' ');

test.each([
  ...BINARY.map((name) => [`${name} r16, r17`, 16]),
  ...UNARY.map((name) => [`${name} r16`, 16]),
  ...['adiw r24, 63', 'sbiw r24, 63'].map((text) => [text, 24]),
])('%s agrees with avr8js on every pair of bytes', (source, low) => {
  const flash = programFlash([{ start: 0, words: wordsOf(source) }]);
  const [cpu, peer] = [new Cpu(flash), peerWith(flash)];
  const step = stepFor(source);
  const differences = [];
  for (let inputs = 0; inputs < 0x20000; inputs++) {
    const sreg = (inputs >> 16) | (((inputs * 0x9e37) >> 7) & 0x7e);
    for (const chip of [cpu, peer]) {
      chip.pc = 0;
      chip.data[low] = inputs;
      chip.data[low + 1] = inputs >> 8;
    }
    cpu.sreg = sreg;
    peer.data[REGISTERS.SREG] = sreg;
    step(peer);
    cpu.run(peer.cycles);
    const isSame =
      cpu.sreg === peer.SREG && [0, 1, low, low + 1].every((at) => cpu.data[at] === peer.data[at]);
    if (!isSame) differences.push(inputs.toString(16));
  }
  expect(differences.slice(0, 5)).toEqual([]);
});

const TIMER_CASES = [
  ...[0, 1, 2, 3, 5, 7].map((mode) => ['0', mode]),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15].map((mode) => ['1', mode]),
];

test.each(TIMER_CASES)('timer %s in mode %d counts and overflows as in avr8js', (timer, mode) => {
  const put = (name, value) => `ldi r16, ${value} / sts ${REGISTERS[name]}, r16`;
  const wide = (name, value) => `${put(`${name}H`, value >> 8)} / ${put(`${name}L`, value & 0xff)}`;
  const tops = timer === '0' ? put('OCR0A', 90) : `${wide('OCR1A', 200)} / ${wide('ICR1', 310)}`;
  const count = REGISTERS[timer === '0' ? 'TCNT0' : 'TCNT1L'];
  const source = `${tops} / ldi r16, 0 / sts TCNT1H, r16 / sts ${count}, r20
    ${put(`TCCR${timer}A`, mode & 3)} / ${put(`TCCR${timer}B`, ((mode & 0xc) << 1) | 1)} / nop
    again: lds r17, ${count} / in r18, TIFR${timer} / andi r18, 1 / breq again
    out TIFR${timer}, r18 / inc r19 / rjmp again`;
  const { cpu } = chipWith(source);
  const peer = peerWith(cpu.flash);
  new AVRTimer(peer, timer === '0' ? timer0Config : timer1Config);
  // avr8js starts a timer one cycle late, and takes one at 0 to be on its way down.
  cpu.data[20] = 1;
  peer.data[20] = 2;
  const [ours, theirs] = [[], []];
  while (peer.cycles < 70_000) {
    avrInstruction(peer);
    peer.tick();
    cpu.run(peer.cycles);
    ours.push(cpu.data[17], cpu.data[19]);
    theirs.push(peer.data[17], peer.data[19]);
  }
  const first = ours.findIndex((value, index) => value !== theirs[index]);
  expect([first, ours[first]]).toEqual([-1, theirs[first]]);
  expect(new Set(ours).size).toBeGreaterThan(12);
});
