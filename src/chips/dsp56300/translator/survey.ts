// What holds for a whole program, so that its code need not allow for anything else.
import { ARITHMETIC_MODES } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { targetOf } from '../table/flow.ts';
import { WORD_MASK } from '../table/operand.ts';
import { destinationsOf, instructionsOf, type Step, sourcesOf } from './steps.ts';

/** For a program that starts in some state other than reset. */
export interface Outset {
  readonly sr: number;
  readonly la: number;
  readonly modifiers: readonly number[];
}

export interface Survey {
  /** Bits of SR that nothing sets. */
  readonly clearModes: number;
  /** A bit for each Mn that is never anything but linear. */
  readonly linearPointers: number;
  /** For the address after each loop: where the loops that end there start. */
  readonly loops: ReadonlyMap<number, readonly number[]>;
  /** The copy of SR that a loop or a call stacks can be seen. */
  readonly readsStack: boolean;
  readonly writesProgram: boolean;
}

function constantMoved({ moves }: Instruction): number | undefined {
  return moves[0]?.[0].kind === 'immediate' ? moves[0][0].word : undefined;
}

function bitsSetInSr(instruction: Instruction, name: string): number {
  const { operation, mnemonic, operands } = instruction;
  if (name === 'mr') return mnemonic === 'ori' ? operands[0].word << 8 : 0;
  if (operation === 'bit') return mnemonic === 'bclr' ? 0 : 1 << operands[0].word;
  return constantMoved(instruction) ?? WORD_MASK;
}

export function survey(steps: readonly Step[], outset?: Outset): Survey {
  let clearModes = ARITHMETIC_MODES & ~(outset?.sr ?? 0);
  let linearPointers = 0xff;
  let readsStack = false;
  let writesProgram = false;
  const loops = new Map<number, number[]>(outset ? [[outset.la + 1, []]] : []);
  for (const [n, modifier] of outset?.modifiers.entries() ?? []) {
    if (modifier !== WORD_MASK) linearPointers &= ~(1 << n);
  }

  for (const instruction of steps.flatMap(instructionsOf)) {
    if (instruction.operation === 'do') {
      const { value } = targetOf(instruction);
      const start = instruction.address + instruction.length;
      loops.get(value)?.push(start) ?? loops.set(value, [start]);
    }
    readsStack ||= sourcesOf(instruction).some(({ name }) => name === 'ssl');
    for (const { name, space } of destinationsOf(instruction)) {
      writesProgram ||= space === 'p';
      // RTI brings what is written to SSL into SR.
      if (name === 'sr' || name === 'mr' || name === 'ssl') clearModes &= ~bitsSetInSr(instruction, name);
      if (/^m\d/.test(name) && constantMoved(instruction) !== WORD_MASK)
        linearPointers &= ~(1 << Number(name[1]));
    }
  }
  return { clearModes, linearPointers, loops, readsStack, writesProgram };
}
