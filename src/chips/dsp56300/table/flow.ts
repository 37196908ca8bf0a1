import type { Instruction } from './decode.ts';
import { isAbsolute, type Operand } from './operand.ts';

/** Where each part of SR or OMR that ANDI and ORI can name is. */
export const BYTE_REGISTERS: Readonly<Record<string, { readonly whole: string; readonly shift: number }>> = {
  ccr: { whole: 'sr', shift: 0 },
  mr: { whole: 'sr', shift: 8 },
  com: { whole: 'omr', shift: 0 },
  eom: { whole: 'omr', shift: 8 },
};

/** Of a jump, a call or a loop. */
export function targetOf({ operands }: Instruction): Operand {
  return operands[operands.length - 1];
}

/** Undefined if the target is in a register. */
export function fixedTarget(instruction: Instruction): number | undefined {
  const target = targetOf(instruction);
  return isAbsolute(target) ? target.value : undefined;
}

/** Whether a jump or a call is of the kind that tests a bit. */
export function testsBit({ operands }: Instruction): boolean {
  return operands.length === 3;
}

export function isConditional(instruction: Instruction): boolean {
  return instruction.condition !== undefined || testsBit(instruction);
}
