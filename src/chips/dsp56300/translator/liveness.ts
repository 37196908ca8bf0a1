// Finds where each flag can still be read, so that it is worked out nowhere else. Sets of flags are bits of CCR.
import { FLAGS } from '../layout.ts';
import type { Instruction } from '../table/decode.ts';
import { fixedTarget, isConditional } from '../table/flow.ts';
import { destinationsOf, instructionsOf, type Step, sourcesOf } from './steps.ts';
import type { Survey } from './survey.ts';

const ALL_FLAGS = 0xff;

function flagBits(letters: string): number {
  return FLAGS.reduce((bits, flag, bit) => (letters.includes(flag) ? bits | (1 << bit) : bits), 0);
}

const CARRY = flagBits('C');
const BY_CONDITION = ['C', 'NV', 'Z', 'N', 'ZUE', 'E', 'L', 'ZNV'].map(flagBits);
const BY_MULTIPLY = flagBits('VZNUE');
const BY_NORM = flagBits('ZUE');
const TAKES_CARRY = new Set(['adc', 'sbc', 'rol', 'ror', 'div']);

/** The flags that each operation replaces. L and S are never among them, as they only gather. */
const REPLACED: ReadonlyMap<string, number> = new Map(
  Object.entries({
    CVZNUE: 'add adc addl addr inc sub sbc subl subr dec cmp cmpm asl asr',
    VZNUE: 'tst clr abs neg rnd normf',
    CVZN: 'lsl lsr rol ror cmpu',
    VZN: 'and or eor not clb',
    CV: 'div',
    C: 'max maxm',
    CVZNUELS: 'rti',
  }).flatMap(([flags, mnemonics]) =>
    mnemonics.split(' ').map((mnemonic) => [mnemonic, flagBits(flags)] as const),
  ),
);

export function flagsRead(instruction: Instruction): number {
  const { mnemonic, operation, operands, condition } = instruction;
  let flags = condition === undefined ? 0 : BY_CONDITION[condition & 7];
  if (TAKES_CARRY.has(mnemonic)) flags |= CARRY;
  if (operation === 'norm') flags |= BY_NORM;
  if (sourcesOf(instruction).some(({ name }) => name === 'sr')) {
    const isOneBit = operands[0]?.kind === 'immediate';
    flags |= isOneBit ? (1 << operands[0].word) & ALL_FLAGS : ALL_FLAGS;
  }
  return flags;
}

function flagsReplaced(instruction: Instruction): number {
  const { mnemonic, operation, operands, guard } = instruction;
  const isToSr = destinationsOf(instruction).some(({ name }) => name === 'sr' || name === 'ccr');
  if (guard) return 0;
  if (operation === 'multiply') return BY_MULTIPLY;
  if (operation === 'bit') return isToSr ? 0 : CARRY;
  if (!isToSr) return REPLACED.get(mnemonic) ?? 0;
  if (operation !== 'mask') return ALL_FLAGS;
  return mnemonic === 'ori' ? operands[0].word : ALL_FLAGS & ~operands[0].word;
}

export class Liveness {
  /** What must be right wherever the next instruction is not known. */
  readonly anywhere: number;
  private readonly survey: Survey;
  private readonly before = new Map<number, number>();

  constructor(steps: readonly Step[], survey: Survey, isObserved: boolean) {
    this.survey = survey;
    const showsStack = isObserved || survey.readsStack;
    const reads = steps.map((step) =>
      instructionsOf(step).reduce((flags, each) => flags | flagsRead(each), 0),
    );
    this.anywhere = showsStack ? ALL_FLAGS : reads.reduce((all, flags) => all | flags, 0);
    // Code that rewrites itself may come to read anything.
    const least = survey.writesProgram ? ALL_FLAGS : 0;
    this.anywhere |= least;

    const replaced = steps.map(({ instruction }) => flagsReplaced(instruction));
    for (const [index, { instruction, address }] of steps.entries()) {
      if (showsStack && instruction.operation === 'do') reads[index] = ALL_FLAGS;
      this.before.set(address, reads[index] | least);
    }
    for (let sweeps = 0, hasChanged = true; hasChanged; sweeps++) {
      hasChanged = false;
      for (let index = steps.length - 1; index >= 0; index--) {
        const { address } = steps[index];
        const known = this.at(address);
        // A maze of backward jumps settles slowly, so in the end every flag is taken to be needed.
        const live = known | (sweeps > 16 ? this.anywhere : this.after(steps[index]) & ~replaced[index]);
        hasChanged ||= live !== known;
        this.before.set(address, live);
      }
    }
  }

  at(address: number | undefined): number {
    return this.before.get(address ?? -1) ?? this.anywhere;
  }

  /** On passing from the step to the one that follows it, or round its loop. */
  onward({ next, changesControl }: Step): number {
    const starts = this.survey.loops.get(next) ?? [];
    const isUnknown = starts.length === 0 && this.survey.loops.has(next);
    const flags = this.at(next) | (isUnknown || changesControl ? this.anywhere : 0);
    return starts.reduce((all, start) => all | this.at(start), flags);
  }

  after(step: Step): number {
    const { instruction, repeated } = step;
    switch (instruction.operation) {
      case 'jump':
        return this.at(fixedTarget(instruction)) | (isConditional(instruction) ? this.onward(step) : 0);
      case 'do':
        return this.at(fixedTarget(instruction)) | this.onward(step);
      case 'rep':
        return repeated ? this.onward(step) : this.anywhere;
      case 'call':
      case 'return':
      case 'break':
        return this.anywhere;
      default:
        return this.onward(step);
    }
  }
}
