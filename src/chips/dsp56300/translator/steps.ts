// Reads P memory as a list of steps, and says what each touches.
import { ADDRESS_MASK, MEMORY_WORDS } from '../layout.ts';
import { FIRST_PORT, isActiveOnRead, PORT } from '../ports/registers.ts';
import type { Program } from '../program.ts';
import { decode, type Instruction } from '../table/decode.ts';
import { testsBit } from '../table/flow.ts';
import { isAbsolute, type Operand } from '../table/operand.ts';

/** An instruction, or a REP with the one that it repeats. */
export interface Step {
  readonly instruction: Instruction;
  readonly repeated: Instruction | undefined;
  readonly address: number;
  readonly next: number;
  /** It may move the stack, or change a mode or a loop. */
  readonly changesControl: boolean;
  /** It reaches outside translated code, which may call for an interrupt or retire a unit. */
  readonly callsOut: boolean;
}

const CONTROL_REGISTERS = new Set(['sr', 'mr', 'sp', 'ssh', 'ssl', 'la']);
const WRITES_SECOND = new Set(['mask', 'lua', 'lra', 'bit']);
const PLAIN_OPERATIONS = new Set(['alu', 'multiply', 'move', 'transfer', 'norm', 'lua', 'bit', 'nop']);

/** Those that are read as a move reads them. */
export function sourcesOf(instruction: Instruction): Operand[] {
  const { operation, operands, moves } = instruction;
  if (operation === 'do' || operation === 'rep') return [operands[0]];
  const branches = operation === 'jump' || operation === 'call';
  if (operation === 'bit' || (branches && testsBit(instruction))) return [operands[1]];
  return moves.map(([source]) => source);
}

export function destinationsOf({ operation, mnemonic, operands, moves }: Instruction): Operand[] {
  if (WRITES_SECOND.has(operation) && mnemonic !== 'btst') return [operands[1]];
  return moves.length > 0 && moves[0].length > 1 ? moves.map((move) => move[1]) : [];
}

export function isPort(operand: Operand): boolean {
  return (
    isAbsolute(operand) && operand.value >= FIRST_PORT && (operand.space === 'x' || operand.space === 'l')
  );
}

function changesControl(instruction: Instruction): boolean {
  return (
    instruction.operation === 'enddo' ||
    sourcesOf(instruction).some(({ name }) => name === 'ssh') ||
    destinationsOf(instruction).some(({ name }) => CONTROL_REGISTERS.has(name))
  );
}

function callsOut(instruction: Instruction, isBare: boolean): boolean {
  const destinations = destinationsOf(instruction);
  if (destinations.some(({ space }) => space === 'p')) return true;
  if (isBare) return false;
  return (
    destinations.some((place) => isPort(place) && place.value !== PORT.TX00) ||
    sourcesOf(instruction).some((source) => isPort(source) && isActiveOnRead(source.value))
  );
}

/** Whether it only works on data, and goes on to the next instruction. */
export function isPlain(instruction: Instruction): boolean {
  return (
    PLAIN_OPERATIONS.has(instruction.operation) &&
    !changesControl(instruction) &&
    !destinationsOf(instruction).some(({ name, space }) => name === 'lc' || space === 'p')
  );
}

/** In order of address. What is left out, such as data and WAIT, is for the interpreter. */
export function readSteps({ segments }: Program, labels: ReadonlySet<number>, isBare: boolean): Step[] {
  const image = new Int32Array(MEMORY_WORDS + 2).fill(-1);
  for (const { space, start, words } of segments) {
    if (space !== 'p') continue;
    for (let index = 0; index < words.length; index++) image[(start + index) & ADDRESS_MASK] = words[index];
  }
  const decodeAt = (address: number): Instruction | undefined => {
    const instruction = image[address] < 0 ? undefined : decode(image[address], image[address + 1], address);
    // A label in the middle shows that the first word was data.
    const isBroken = instruction?.length === 2 && (image[address + 1] < 0 || labels.has(address + 1));
    return isBroken || instruction?.operation === 'system' ? undefined : instruction;
  };

  const steps: Step[] = [];
  for (let address = 0; address < MEMORY_WORDS; ) {
    const instruction = decodeAt(address);
    if (!instruction) {
      address++;
      continue;
    }
    const following =
      instruction.operation === 'rep' && !changesControl(instruction) ? decodeAt(address + 1) : undefined;
    const repeated = following?.length === 1 && isPlain(following) ? following : undefined;
    const next = address + instruction.length + (repeated ? 1 : 0);
    steps.push({
      instruction,
      repeated,
      address,
      next,
      changesControl: changesControl(instruction),
      callsOut: callsOut(instruction, isBare) || (repeated !== undefined && callsOut(repeated, isBare)),
    });
    address = next;
  }
  return steps;
}

export function instructionsOf({ instruction, repeated }: Step): Instruction[] {
  return repeated ? [instruction, repeated] : [instruction];
}
