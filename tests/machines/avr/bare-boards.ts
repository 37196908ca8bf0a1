// The firmware on Busker's chip and on avr8js, given the same bytes. Each gives the duties that it writes.
import {
  AVRIOPort,
  AVRTimer,
  avrInstruction,
  CPU,
  portBConfig,
  portCConfig,
  portDConfig,
  timer0Config,
  timer1Config,
} from 'avr8js';
import { REGISTERS } from '../../../src/chips/avr/device.ts';
import { Computer } from '../../../src/machines/avr/hardware/computer.ts';
import { MIDDLE, SAMPLE_CYCLES, SIGNALS, WIRES } from '../../../src/machines/avr/hardware/memory-map.ts';
import { command, noteBytes, startOf } from '../../../src/machines/avr/messages.ts';

/** The paper's D3, A3, A4 and F#5. */
export const REFERENCE_STEPS = [491, 735, 1471, 2473];

function chordWords({ sounds: [sine] }, steps) {
  const note = { sound: 'sine', variant: 0, controls: { attack: 0 } };
  const messages = steps.map((step, tag) => noteBytes(note, { tag, batch: 1, wave: sine.entry, step }));
  return [...messages.flatMap((bytes) => [...bytes, command('DO_NOTE')]), startOf(1)];
}

/** Gives a function that runs on for so many more duties, counted from the first that is not silence. */
function recorder(attach) {
  const duties = [];
  let hasBegun = false;
  const advance = attach((duty) => {
    hasBegun ||= duty !== MIDDLE;
    if (hasBegun) duties.push(duty);
  });
  return (count) => {
    while (duties.length < count) advance((count - duties.length) * SAMPLE_CYCLES);
    return Uint8Array.from(duties.splice(0, count));
  };
}

export const onBusker = (program, steps = REFERENCE_STEPS) =>
  recorder((record) => {
    const words = chordWords(program, steps);
    const sender = { nextAt: Infinity, nextWord: () => words.shift() ?? -1 };
    const { cpu } = new Computer(program.flash, 0, sender, { blockStart: 0, setDuties: () => {} });
    cpu.watch(REGISTERS.OCR1AL, record);
    return (cycles) => cpu.run(cpu.cycles + cycles);
  });

export const onAvr8js = (program, steps = REFERENCE_STEPS) =>
  recorder((record) => {
    const words = chordWords(program, steps);
    const cpu = new CPU(new Uint16Array(program.flash.bytes.slice().buffer), 2048);
    cpu.data[REGISTERS.MCUSR] = 1;
    const [portB, portC, portD] = [portBConfig, portCConfig, portDConfig].map(
      (pins) => new AVRIOPort(cpu, pins),
    );
    for (const timer of [timer0Config, timer1Config]) new AVRTimer(cpu, timer);
    const timerHook = cpu.writeHooks[REGISTERS.OCR1AL];
    cpu.writeHooks[REGISTERS.OCR1AL] = (duty, ...rest) => {
      record(duty);
      return timerHook(duty, ...rest);
    };
    let taken = 0;
    portB.addListener(() => {
      const level = cpu.data[REGISTERS.PORTB] & (1 << SIGNALS.TAKEN);
      const word = level === taken ? undefined : words.shift();
      taken = level;
      if (word === undefined) return;
      for (let pin = 0; pin < 8; pin++) (pin < 6 ? portC : portD).setPin(pin, ((word >> pin) & 1) === 1);
      for (const line of [0, 1]) portD.setPin(WIRES.SELECT + line, ((word >> (8 + line)) & 1) === 1);
      for (const isHigh of [false, true]) portD.setPin(WIRES.STROBE, isHigh);
    });
    return (cycles) => {
      for (const until = cpu.cycles + cycles; cpu.cycles < until; cpu.tick()) avrInstruction(cpu);
    };
  });
