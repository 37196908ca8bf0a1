import { FLASH_WORDS } from './device.ts';
import { gather, type Operand } from './fields.ts';
import { type Form, INSTRUCTIONS } from './instructions.ts';

export const ERASED = 0xffff;

/** Past the data space the core keeps every byte's value, so that `subi` can run as `sub` and `ldi` as `mov`. */
export const CONSTANTS = 0x10000;

/** Program memory. A running program cannot change it, so it is decoded once, and any number of chips can share it. */
export interface Flash {
  readonly bytes: Uint8Array;
  /**
   * The instruction that starts at each word, or 0 for none. From the lowest bit up: 7 of operation, 3 of cycles,
   * 5 of the operand in field `d`, and 17 of the other. A jump holds the address that it reaches.
   */
  readonly code: Int32Array;
}

export interface Decoded<Found extends Form> {
  readonly form: Found;
  /** One for each operand. */
  readonly values: readonly number[];
}

function readOperand(operand: Operand, form: Form, bits: number, address: number): number | undefined {
  const [field = [], twin = field] = [...operand.letters].map((letter) => form.fields.get(letter));
  const value = gather(bits, field);
  if (value !== gather(bits, twin)) return undefined;
  if (operand.kind !== 'offset') return operand.first + operand.stride * value;
  const spare = 32 - field.length;
  return address + 1 + ((value << spare) >> spare);
}

/** The first of the forms that the words at an address fit. */
export function decode<Found extends Form>(
  forms: readonly Found[],
  word: number,
  nextWord: number,
  address: number,
): Decoded<Found> | undefined {
  for (const form of forms) {
    const bits = form.words === 1 ? word : (word << 16) | nextWord;
    if ((bits & form.mask) !== form.ones) continue;
    const values = form.operands.map((operand) => readOperand(operand, form, bits, address));
    if (values.every((value) => value !== undefined)) return { form, values };
  }
  return undefined;
}

export const wordAt = ({ bytes }: Pick<Flash, 'bytes'>, address: number): number =>
  bytes[2 * (address % FLASH_WORDS)] | (bytes[2 * (address % FLASH_WORDS) + 1] << 8);

function placed({ letters, kind }: Operand, value: number): number {
  if (letters === 'd') return value << 10;
  return (kind === 'byte' ? CONSTANTS + value : value & 0xffff) << 15;
}

function packed(flash: Flash, address: number): number {
  const found = decode(INSTRUCTIONS, wordAt(flash, address), wordAt(flash, address + 1), address);
  if (!found) return 0;
  const { operation, cycles, operands } = found.form;
  return found.values.reduce(
    (code, value, index) => code | placed(operands[index], value),
    operation | (cycles << 7),
  );
}

const blank = (): Flash => ({
  bytes: new Uint8Array(2 * FLASH_WORDS).fill(ERASED),
  code: new Int32Array(FLASH_WORDS),
});

/** A new flash with these words in it, over a copy of another or over erased memory. */
export function programFlash(
  segments: readonly { readonly start: number; readonly words: ArrayLike<number> }[],
  before?: Flash,
): Flash {
  const flash = before ? { bytes: before.bytes.slice(), code: before.code.slice() } : blank();
  const view = new DataView(flash.bytes.buffer);
  for (const { start, words } of segments) {
    for (let index = 0; index < words.length; index++)
      view.setUint16(2 * (start + index), words[index], true);
  }
  for (const { start, words } of segments) {
    // The word before may be the first half of an instruction.
    for (let address = Math.max(start - 1, 0); address < start + words.length; address++) {
      flash.code[address] = packed(flash, address);
    }
  }
  return flash;
}
