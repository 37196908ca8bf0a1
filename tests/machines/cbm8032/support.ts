import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { board } from '../../../src/machines/cbm8032/board.ts';
import { builder } from '../../../src/machines/cbm8032/builder.ts';
import { Computer } from '../../../src/machines/cbm8032/hardware/computer.ts';
import { PLAIN_NOTE } from '../../../src/machines/cbm8032/hardware/latches.ts';
import { COLUMNS, SOUND_CARD, VARIANTS } from '../../../src/machines/cbm8032/hardware/memory-map.ts';
import { CODES } from '../../../src/machines/cbm8032/screen/codes.ts';
import { cellsOf } from '../../../src/machines/cbm8032/screen/monitor.ts';
import { spec } from '../../../src/machines/cbm8032/spec.ts';
import { play } from '../../support/play.ts';

export const setupOf = (sources) => ({
  ...EMPTY_SETUP,
  routines: Object.entries(sources).map(([name, source]) => ({ name, source })),
});

/** The firmware with routines of a set's own, given as sources by name. */
export const build = (sources) => builder.build(setupOf(sources));
export const firmware = build({});

export const hear = (events, options = {}, program = firmware) => play(board, program, events, options);

export const variantsOf = ({ name, variants }) =>
  Array.from({ length: variants }, (_, variant) => ({ sound: name, variant }));
export const EVERY_VARIANT = spec.sounds.flatMap(variantsOf);

/** A bare computer that has just been sent a note, and the DAC writes that it makes as it is run. */
export function sent(sound, variant = 0, program = firmware) {
  const writes = [];
  let origin = 0;
  const computer = new Computer(program, {
    write: (address, value, cycle) => {
      if (address === SOUND_CARD.DAC) writes.push({ value, cycle: origin + cycle });
    },
    windBack: (cycles) => {
      origin += cycles;
    },
  });
  const slot = program.routines.findLastIndex(({ name }) => name === sound);
  computer.sendNote(program, { ...PLAIN_NOTE, note: slot * VARIANTS + variant }, 0);
  return { computer, writes };
}

export const same = (first, second) =>
  first.length === second.length && first.every((value, index) => value === second[index]);

export const count = (cells, code) => cells.filter((cell) => cell === code).length;

/** What the audience can read on a machine's screen, a row to a line. */
export function textOn(machine) {
  const letters = [...cellsOf(machine.snapshot(), 'cbm1')].map((cell, index) => {
    const code = cell % CODES.INVERSE;
    return (index % COLUMNS ? '' : '\n') + (code > 32 && code < 96 ? String.fromCharCode(code) : ' ');
  });
  return letters.join('');
}
