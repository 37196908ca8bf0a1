import { createRequire } from 'node:module';
import { Mos6502 } from '../../../src/chips/mos6502/cpu.ts';
import { builder } from '../../../src/machines/cbm8032/builder.ts';
import { Computer } from '../../../src/machines/cbm8032/hardware/computer.ts';
import { PLAIN_NOTE } from '../../../src/machines/cbm8032/hardware/latches.ts';
import { SOUND_CARD, VARIANTS } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { type Benchmark, compare, figure } from '../measure.ts';

const { default: BatchedAccessCpu } = createRequire(import.meta.url)(
  '6502.ts/lib/machine/cpu/BatchedAccessCpu.js',
);

/** One kick rings for 10.9 s. Cutting it keeps it from drowning out the others. */
const LONGEST_KICK = 1_000_000;

/** The computer as a kick's NMI finds it, and the cycles from there to the kick's last sample. */
function kick(program, variant) {
  let cycles = 0;
  const computer = new Computer(program, {
    write: (address, _, cycle) => {
      if (address === SOUND_CARD.DAC) cycles = cycle;
    },
  });
  const slot = program.routines.findIndex(({ name }) => name === 'kick');
  computer.sendNote(program, { ...PLAIN_NOTE, note: slot * VARIANTS + variant }, 0);
  const memory = computer.cpu.memory.slice();
  const { s } = computer.cpu;
  computer.runUntil(LONGEST_KICK);
  return { memory, s, cycles };
}

export const benchmark: Benchmark = () => {
  const program = builder.build({ routines: [] });
  const kicks = Array.from({ length: VARIANTS }, (_, variant) => kick(program, variant));
  // A running checksum of the DAC's values shows that both cores did the same work.
  const sums = { ours: 0, peer: 0 };

  const ours = new Mos6502({
    read: () => 0,
    write: (_, value) => {
      sums.ours = (sums.ours * 31 + value) & 0xffffff;
    },
  });
  ours.trapWrites(SOUND_CARD.DAC);

  const memory = new Uint8Array(0x10000);
  const peer = new BatchedAccessCpu({
    read: (address) => memory[address],
    readWord: (address) => memory[address] | (memory[address + 1] << 8),
    write: (address, value) => {
      if (address === SOUND_CARD.DAC) sums.peer = (sums.peer * 31 + value) & 0xffffff;
      else memory[address] = value;
    },
  });

  const total = kicks.reduce((sum, { cycles }) => sum + cycles, 0);
  compare({
    work: `6502 running the kick firmware: eight presets, ${total} cycles`,
    target: 2,
    warmUps: 5,
    rounds: 21,
    describe: (milliseconds) => `${figure(total / milliseconds / 1000)} MHz`,
    ours: {
      name: 'Busker',
      run: () => {
        for (const { memory, s, cycles } of kicks) {
          ours.memory.set(memory);
          Object.assign(ours, { s, pc: ours.wordAt(0xfffa) });
          ours.run(ours.cycles + cycles);
        }
      },
    },
    peer: {
      name: '6502.ts, batched',
      run: () => {
        for (const { memory: image, s, cycles } of kicks) {
          memory.set(image);
          Object.assign(peer.state, { s, p: image[0xfffa] | (image[0xfffb] << 8) });
          peer.executionState = 1;
          for (let cycle = 0; cycle < cycles; cycle++) peer.cycle();
        }
      },
    },
  });
  if (sums.ours !== sums.peer || sums.ours === 0)
    throw new Error('The two cores did not play the same kicks.');
};
