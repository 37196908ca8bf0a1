import type { Routine } from '../../../bus/setup.ts';
import type { Assembly } from '../../../chips/assembly/assemble.ts';
import type { Segment } from '../../../chips/assembly/image.ts';
import { assemble } from '../../../chips/dsp56300/assembler.ts';
import type { BuildError } from '../../builder.ts';
import { assembleWrapped, ROUTINE_FILE, routineError } from '../../firmware.ts';
import { CONTROL_WORDS, MEMORY } from '../hardware/memory-map.ts';
import { KERNEL_FILES } from './sources.ts';

const SPACES = ['p', 'x', 'y'] as const;
const MOST_VARIANTS = 8;
const WORD = 2 ** 24;

/** An address in each memory. */
export type Addresses = Readonly<Record<(typeof SPACES)[number], number>>;

export interface AssembledSound {
  readonly name: string;
  /** Its code and tables. */
  readonly assembly: Assembly;
  /** For each variant, a word for each control. */
  readonly presets: readonly (readonly number[])[];
  readonly from: Addresses;
  readonly to: Addresses;
}

const isPresetLines = ({ space, start }: Segment): boolean => space === 'y' && start === MEMORY.PRESET_LINES;

/** The `preset` macro leaves a control's offset and its value, and `variant` a pair of zeros. */
function presetsOf(lines: ArrayLike<number>, defaults: readonly number[]): number[][] {
  const rows = [[...defaults]];
  for (let at = 0; at < lines.length; at += 2) {
    if (lines[at] === 0) rows.push([...rows[0]]);
    else rows[rows.length - 1][lines[at] - WORD + CONTROL_WORDS.size] = lines[at + 1];
  }
  return rows;
}

/** An error about the routine as a whole, placed at the last line that is likely to be the cause. */
function errorAbout(routine: Routine, suspect: RegExp, message: string): BuildError {
  const index = routine.source.split('\n').findLastIndex((line) => suspect.test(line));
  return routineError(routine, message, index);
}

function assembleAt(routine: Routine, from: Addresses, symbols: ReadonlyMap<string, number>): Assembly {
  const wrapper = [
    " include 'presets.asm'",
    ...[` org x:${from.x}`, ` org y:${from.y}`, ` org p:${from.p}`],
    ` include '${ROUTINE_FILE}'`,
    ...[' org p:', ' rts'],
    ...SPACES.flatMap((space) => [` org ${space}:`, `end_of_routine_${space}`]),
  ];
  return assembleWrapped(routine, KERNEL_FILES, (include) =>
    assemble(wrapper.join('\n'), { symbols, include }),
  );
}

export function assembleSound(
  routine: Routine,
  from: Addresses,
  symbols: ReadonlyMap<string, number>,
  defaults: readonly number[],
): AssembledSound {
  const assembly = assembleAt(routine, from, symbols);
  const segments = assembly.segments.filter((segment) => !isPresetLines(segment));
  const [p, x, y] = SPACES.map((space) => assembly.symbols.get(`end_of_routine_${space}`) ?? 0);
  const to = { p, x, y };

  for (const space of SPACES) {
    const own = segments.filter((segment) => segment.space === space);
    const isMoved =
      to[space] < from[space] ||
      own.some(({ start, words }) => start < from[space] || start + words.length > to[space]) ||
      (space === 'p' && own[0].start !== from.p);
    if (isMoved) {
      const message = 'The machine chooses the addresses: begin with code, and write org with no address';
      throw errorAbout(routine, /^[^;]*\borg\s+\w:[^\s;]/i, message);
    }
    if (to[space] > MEMORY.PRESETS) {
      const [taken, free] = [to[space] - from[space], MEMORY.PRESETS - from[space]];
      const message = `The routine takes ${taken} words of ${space.toUpperCase()} memory, and only ${free} are free`;
      throw errorAbout(routine, /^[^;]*\b(dsm?|bsc|dupf?|org)\b/i, message);
    }
  }

  const presets = presetsOf(assembly.segments.find(isPresetLines)?.words ?? [], defaults);
  if (presets.length > MOST_VARIANTS) {
    throw errorAbout(routine, /^[^;]*\bvariant\b/, `A sound has at most ${MOST_VARIANTS} variants`);
  }
  return { name: routine.name, assembly: { ...assembly, segments }, presets, from, to };
}
