import { type Code, I32, IMPORT, i32, OP, TYPE, unsignedLeb, type ValueType } from './wasm.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

let buffer = new Uint8Array(1 << 12);
let length = 0;

function append(code: readonly Code[]): void {
  for (let index = 0; index < code.length; index++) {
    const part = code[index];
    if (typeof part === 'number') buffer[length++] = part;
    else append(part);
  }
}

function flatten(...code: Code[]): Bytes {
  length = 0;
  append(code);
  if (length <= buffer.length) return buffer.slice(0, length);
  buffer = new Uint8Array(2 * length);
  return flatten(code);
}

function join(parts: readonly Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const sized = (bytes: Bytes): Bytes => join([flatten(unsignedLeb(bytes.length)), bytes]);
const vector = (items: readonly Code[]): Code => [unsignedLeb(items.length), items];
const name = (text: string): Code => vector([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, content: Bytes): Bytes => join([flatten(id), sized(content)]);
const listing = (id: number, items: readonly Code[]): Bytes => section(id, flatten(vector(items)));
const signature = (parameters: number, results: number): Code => [
  0x60,
  vector(Array(parameters).fill(I32)),
  vector(Array(results).fill(I32)),
];

const SECTION = { types: 1, imports: 2, functions: 3, tables: 4, exports: 7, elements: 9, code: 10 } as const;
const KIND = { function: 0, memory: 2 } as const;
const FUNCTION_REFERENCE = 0x70;
const fixedSize = (size: number): Code => [1, unsignedLeb(size), unsignedLeb(size)];

export function functionBody(locals: readonly ValueType[], code: Code): Bytes {
  return sized(flatten(vector(locals.map((type) => [1, type])), code, OP.end));
}

/** A module that exports `run`, and has the units in its table from 1. */
export function moduleBytes(run: Bytes, units: readonly Bytes[], pages: number): Bytes {
  const runIndex = Object.keys(IMPORT).length;
  const unitIndices = units.map((_, index) => unsignedLeb(runIndex + 1 + index));
  return join([
    flatten(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0),
    listing(SECTION.types, [signature(2, 1), signature(4, 0), signature(0, 1), signature(1, 0)]),
    listing(SECTION.imports, [
      [name('chip'), name('read'), KIND.function, TYPE.read],
      [name('chip'), name('write'), KIND.function, TYPE.write],
      [name('chip'), name('memory'), KIND.memory, fixedSize(pages)],
    ]),
    listing(SECTION.functions, [TYPE.run, ...units.map(() => TYPE.unit)]),
    listing(SECTION.tables, [[FUNCTION_REFERENCE, fixedSize(units.length + 1)]]),
    listing(SECTION.exports, [[name('run'), KIND.function, runIndex]]),
    listing(SECTION.elements, [[0, i32.of(1), OP.end, vector(unitIndices)]]),
    section(SECTION.code, join([flatten(unsignedLeb(units.length + 1)), run, ...units])),
  ]);
}
