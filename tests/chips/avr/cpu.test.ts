import { describe, expect, test } from 'vitest';
import { Atmega328p } from '../../../src/chips/avr/atmega328p.ts';
import { programFlash } from '../../../src/chips/avr/decoder.ts';
import { REGISTERS } from '../../../src/chips/avr/device.ts';
import { INSTRUCTIONS } from '../../../src/chips/avr/instructions.ts';
import { Counter, OCFA, OCFB, TOV } from '../../../src/chips/avr/peripherals/counter.ts';
import { TIMER_1 } from '../../../src/chips/avr/peripherals/timer.ts';
import { chipWith, dice, randomWords, writesTo } from './support.ts';

const PWM = 'ldi r16, 1 << WGM10 / sts TCCR1A, r16 / ldi r16, 1 << CS10 / sts TCCR1B, r16';
const SLEEPY = 'ldi r16, 1 << SE / out SMCR, r16';
const gaps = (writes) => writes.slice(1).map(([cycle], index) => cycle - writes[index][0]);

/** The handler's first instruction writes GPIOR1, one cycle after the chip has entered it. */
const interrupted = (vector, main) =>
  `rjmp main / .org ${vector} / out GPIOR1, r20 / reti / .org INT_VECTORS_SIZE / main: ${main}`;

describe('interrupts', () => {
  const ON_EDGE = 'ldi r16, 1 << ISC01 / sts EICRA, r16 / sbi EIMSK, INT0';

  function fallAt(cycle, main) {
    const { cpu, portD } = chipWith(interrupted('INT0addr', `${ON_EDGE} / ${main}`));
    const entries = [];
    cpu.watch(REGISTERS.GPIOR1, (value) => entries.push([cpu.cycles - cycle - 1, value]));
    portD.drive(4, 4);
    cpu.run(cycle);
    portD.drive(4, 0);
    cpu.run(cycle + 60);
    return entries;
  }
  const NOPS = '.repeat 200 / nop / .endrepeat';

  test('entry takes 4 cycles', () => expect(fallAt(50, `sei / ${NOPS}`)).toEqual([[4, 0]]));

  test('waking takes 4 more', () =>
    expect(fallAt(50, `${SLEEPY} / sei / sleep / ${NOPS}`)).toEqual([[8, 0]]));

  test.each(['sei', 'ldi r16, 0x80 / out SREG, r16'])('one instruction runs after %s', (enable) => {
    const [[, count]] = fallAt(10, `nop / nop / nop / nop / ${enable} / inc r20 / inc r20 / ${NOPS}`);
    expect(count).toBe(1);
  });

  test('a low level interrupts again and again, with one instruction between', () => {
    const main = 'sbi EIMSK, INT0 / sei / .repeat 20 / inc r20 / .endrepeat';
    const writes = writesTo(REGISTERS.GPIOR1, interrupted('INT0addr', main), 45);
    expect(writes.map(([, count]) => count)).toEqual([1, 2, 3, 4]);
    expect(gaps(writes)).toEqual([10, 10, 10]);
  });

  test('the lowest vector goes first', () => {
    const mark = (vector, value) => `.org ${vector} / rjmp v${value}`;
    const handler = (value) => `v${value}: ldi r20, ${value} / out GPIOR1, r20 / reti`;
    const source = `rjmp main / ${mark('OVF1addr', 1)} / ${mark('OVF0addr', 2)} / ${handler(1)} / ${handler(2)}
      main: ${PWM} / out TCCR0B, r16 / sts TIMSK0, r16 / sts TIMSK1, r16
      wait: dec r17 / brne wait / out TCCR0B, r17 / sts TCCR1B, r17 / sei / end: rjmp end`;
    expect(writesTo(REGISTERS.GPIOR1, source, 2000).map(([, value]) => value)).toEqual([1, 2]);
  });

  test('with interrupts off, a sleeping chip wakes and carries on', () => {
    const source = `${PWM} / sts TIMSK1, r16 / ${SLEEPY} / sleep / out GPIOR1, r16`;
    expect(writesTo(REGISTERS.GPIOR1, source, 600)).toEqual([[6 + 510 + 4 + 1, 1]]);
  });

  test('sleep does nothing unless it is enabled', () => {
    expect(writesTo(REGISTERS.GPIOR1, 'sleep / out GPIOR1, r0', 5)).toEqual([[2, 0]]);
  });
});

describe('timers', () => {
  const idle = `${SLEEPY} / sei / idle: sleep / rjmp idle`;

  test('8-bit phase-correct PWM overflows every 510 cycles, past 2^32 cycles too', () => {
    const { cpu } = chipWith(interrupted('OVF1addr', `${PWM} / sts TIMSK1, r16 / ${idle}`));
    const writes = [];
    cpu.cycles = 2 ** 32 - 2000;
    cpu.watch(REGISTERS.GPIOR1, () => writes.push([cpu.cycles]));
    cpu.run(2 ** 32 + 2000);
    expect(gaps(writes)).toEqual(Array(6).fill(510));
  });

  test.each([1, 8, 64, 256, 1024].map((divider, index) => [divider, index + 1]))(
    'clear on match at a prescaler of %d',
    (divider, select) => {
      const main = `ldi r16, 99 / out OCR0A, r16 / ldi r16, 1 << WGM01 / out TCCR0A, r16 / sts TIMSK0, r16
        ldi r16, ${select} / out TCCR0B, r16 / ${idle}`;
      const writes = writesTo(REGISTERS.GPIOR1, interrupted('OC0Aaddr', main), 480 * divider);
      expect(gaps(writes)).toEqual(Array(3).fill(100 * divider));
    },
  );

  test('a match interrupts on both slopes', () => {
    const main = `ldi r16, 55 / sts OCR1BL, r16 / ${PWM} / ldi r16, 1 << OCIE1B / sts TIMSK1, r16 / ${idle}`;
    expect(gaps(writesTo(REGISTERS.GPIOR1, interrupted('OC1Baddr', main), 1200))).toEqual([
      400, 110, 400, 110,
    ]);
  });

  test('a new duty waits for the top', () => {
    const { cpu, timer1 } = chipWith(`${PWM} / ldi r16, 77 / sts OCR1AL, r16 / end: rjmp end`);
    const reloads = [];
    timer1.counter.onReload = () => reloads.push([timer1.tickCycle, timer1.counter.compareA]);
    cpu.run(5000);
    expect(reloads).toEqual([[6 + 255, 77]]);
  });

  test('16 bits go through the temporary register', () => {
    const { cpu } = chipWith(`ldi r16, 0x12 / sts TCNT1H, r16 / ldi r16, 0xfd / sts TCNT1L, r16
      ldi r16, 1 / sts TCCR1B, r16 / lds r20, TCNT1L / nop / nop / lds r21, TCNT1H / lds r22, TCNT1L / lds r23, TCNT1H`);
    cpu.run(30);
    expect([...cpu.data.subarray(20, 24)]).toEqual([0xff, 0x12, 0x05, 0x13]);
  });

  test('sbi clears one flag and leaves the others', () => {
    const { cpu } = chipWith(
      'ldi r16, 1 / out TCCR0B, r16 / wait: dec r17 / brne wait / out TCCR0B, r17 / sbi TIFR0, OCF0A',
    );
    cpu.run(1000);
    expect(cpu.read(REGISTERS.TIFR0)).toBe(TOV | OCFB);
    expect(cpu.read(REGISTERS.TIFR0) & OCFA).toBe(0);
  });

  test('a counter that leaps ends where single ticks take it', () => {
    const roll = dice(1);
    for (let round = 0; round < 300; round++) {
      const setting = { capture: roll(300), writtenA: roll(300), writtenB: roll(300) };
      const [mode, count, ticks] = [TIMER_1.modes[roll(16)], roll(400), roll(round % 10 ? 8000 : 90_000)];
      const [leaping, ticking] = [0, 1].map(() => Object.assign(new Counter(0xffff), setting));
      for (const counter of [leaping, ticking]) {
        counter.setMode(mode);
        counter.setCount(count);
      }
      leaping.advanceTo(ticks);
      for (let tick = 1; tick <= ticks; tick++) ticking.advanceTo(tick);
      expect(leaping).toEqual(ticking);
    }
  });
});

test('a pin reads what drives it, and writing PIN toggles an output', () => {
  const { cpu, portB } = chipWith(
    'ldi r16, 0x0f / out DDRB, r16 / ldi r16, 0x83 / out PORTB, r16 / sbi PINB, 0 / in r20, PINB',
  );
  portB.drive(0x34, 0x14);
  cpu.run(7);
  expect(cpu.data[20]).toBe(0x92);
});

test.each([
  ['nop / break', 'BREAK at 0x0001'],
  ['spm', 'SPM at 0x0000'],
  ['nop / .dw 0x9419', 'Undefined instruction 0x9419 at 0x0001'],
  ['jmp 0x1234', 'No code at 0x1234'],
])('%s halts the chip', (source, halt) => {
  const { cpu } = chipWith(source);
  cpu.run(100);
  expect(cpu.halt).toBe(halt);
});

test('random code that meddles with the peripherals gives the same state however the run is cut', () => {
  const roll = dice(7);
  const forms = INSTRUCTIONS.filter(({ mnemonic }) => !/jmp|call|ret|break|spm|^br/.test(mnemonic));
  const meddling = () => [
    0x9200 | (roll(32) << 4),
    [0x45, 0x53, 0x5f, 0x6e, 0x6f, 0x80, 0x81, 0x84, 0x88][roll(9)],
  ];
  for (let round = 0; round < 60; round++) {
    const body = Array.from({ length: 200 }, () =>
      roll(4) ? randomWords(forms[roll(forms.length)], roll) : meddling(),
    );
    const flash = programFlash([{ start: 0, words: [...body.flat(), 0, 0x940c, 0] }]);
    const [whole, cut] = [new Atmega328p(flash).cpu, new Atmega328p(flash).cpu];
    whole.run(20_000);
    for (let until = 0; until < 20_000; until += 1 + roll(300)) cut.run(until);
    cut.run(20_000);
    const stateOf = ({ pc, sp, sreg, cycles, halt }) => ({ pc, sp, sreg, cycles, halt });
    expect(stateOf(cut)).toEqual(stateOf(whole));
    expect(Buffer.compare(cut.data, whole.data)).toBe(0);
  }
});
