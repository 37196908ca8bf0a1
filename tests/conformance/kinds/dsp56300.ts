import * as v from 'valibot';
import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { CELL } from '../../../src/chips/dsp56300/layout.ts';
import { untranslated } from '../../../src/chips/dsp56300/program.ts';
import { CODE, REGISTER_CODES } from '../../../src/chips/dsp56300/table/operand.ts';
import { translateWith } from '../../../src/chips/dsp56300/translator/translate.ts';
import type { Kind } from '../kind.ts';

// Instructions, their words, and the state before and after them. All values are hexadecimal.

const MAX_CYCLES = 20_000_000;
const DEBUG = 0x000200;
const REGISTERS = REGISTER_CODES.filter((name) => !/^(-|[ab]\d|ss[hl])$/.test(name));
const STACK = Array.from({ length: 15 }, (_, index) => [`ssh${index + 1}`, `ssl${index + 1}`]).flat();
const KEY = new RegExp(`^(pc|${[...REGISTERS, ...STACK].join('|')}|[xyp]:[0-9a-f]{1,6})$`);

const Hex = v.pipe(v.string(), v.regex(/^[0-9a-f]{1,14}$/i));
const Values = v.record(v.pipe(v.string(), v.regex(KEY)), Hex);
const Case = v.object({
  asm: v.array(v.string()),
  words: v.array(Hex),
  before: Values,
  after: Values,
  stopPc: v.optional(Hex),
  srMask: v.optional(Hex, 'ffffff'),
  cycles: v.optional(v.number()),
});
type Case = v.InferOutput<typeof Case>;

const number = (text = '0') => Number.parseInt(text, 16);

function set(dsp: Dsp56300, key: string, text: string) {
  const [space, address] = key.split(':');
  if (address) dsp.write(space as 'x', number(address), number(text));
  else if (key === 'pc') dsp.pc = number(text);
  else if (key === 'a' || key === 'b')
    dsp.state.setAccumulator(CODE[key], number(text.slice(0, -6) || '0'), number(text.slice(-6)));
  else if (STACK.includes(key)) dsp.state.cells[stackCell(key)] = number(text);
  else dsp.setRegister(key, number(text));
}

function stackCell(key: string) {
  return (key[2] === 'h' ? CELL.stackHigh : CELL.stackLow) + Number(key.slice(3));
}

function registersOf(dsp: Dsp56300, srMask: number) {
  const valueAt = (name: string) => {
    if (name === 'a' || name === 'b')
      return (BigInt(dsp.state.high(CODE[name]) >>> 0) << 24n) | BigInt(dsp.state.low(CODE[name]));
    if (name === 'pc') return dsp.pc;
    if (STACK.includes(name))
      return Number(name.slice(3)) <= dsp.register('sp') ? dsp.state.cells[stackCell(name)] : 0;
    return dsp.register(name) & (name === 'sr' ? srMask : -1);
  };
  return new Map(['pc', ...REGISTERS, ...STACK].map((name) => [name, valueAt(name).toString(16)]));
}

function differences(actual: Dsp56300, expected: Dsp56300, srMask: number) {
  const wanted = registersOf(expected, srMask);
  const wrong = [...registersOf(actual, srMask)]
    .filter(([name, value]) => value !== wanted.get(name))
    .map(([name, value]) => `${name} is ${value}, not ${wanted.get(name)}`);
  for (const space of ['x', 'y', 'p'] as const) {
    const [ours, theirs] = [actual, expected].map(({ state }) =>
      state.cells.subarray(CELL[space], CELL[space] + 0x10000),
    );
    const bytes = (words: Int32Array) => Buffer.from(words.buffer, words.byteOffset, words.byteLength);
    if (bytes(ours).equals(bytes(theirs))) continue;
    const at = ours.findIndex((word, index) => word !== theirs[index]);
    const [is, not] = [actual, expected].map((dsp) => dsp.read(space, at).toString(16));
    wrong.push(`${space}:${at.toString(16)} is ${is}, not ${not}`);
  }
  return wrong;
}

function checkEncoding({ asm, words, before }: Case) {
  const { segments } = assemble(asm.map((line) => ` ${line}`).join('\n'), { origin: number(before.pc) });
  const made = segments.flatMap((segment) => [...segment.words].map((word) => word.toString(16))).join(' ');
  const wanted = words.map((word) => number(word).toString(16)).join(' ');
  return made === wanted ? [] : [`assembles to ${made}, not ${wanted}`];
}

// Made once: a chip has a megabyte of memory.
const [actual, expected] = [0, 1].map(() => new Dsp56300(untranslated(), { isBare: true }));

function checkExecution({ words, before, after, stopPc, srMask, cycles }: Case) {
  const code = { space: 'p', start: number(before.pc), words: Uint32Array.from(words, number) };
  // A program runs at full speed into a DEBUG instruction, which takes one cycle to halt the chip.
  const stop = stopPc ? [{ space: 'p', start: number(stopPc), words: Uint32Array.of(DEBUG) }] : [];
  const image = { segments: [code, ...stop] };
  expected.load(image);
  for (const [key, text] of Object.entries({ sr: '0', ...before, ...after })) set(expected, key, text);

  const modifiers = Array.from({ length: 8 }, (_, n) => number(before[`m${n}`] ?? 'ffffff'));
  const outset = { sr: number(before.sr), la: number(before.la), modifiers };
  const translated = translateWith([image], { isBare: true, isObserved: true, outset });
  return Object.entries({ translated, interpreted: image }).flatMap(([way, program]) => {
    actual.load(program);
    for (const [key, text] of Object.entries({ sr: '0', ...before })) set(actual, key, text);
    actual.cycles = 0;
    actual.run(stopPc ? MAX_CYCLES : 1);
    actual.cycles -= stop.length;

    const wrong = differences(actual, expected, number(srMask));
    if (actual.halt && !(stopPc && actual.halt.startsWith('DEBUG'))) wrong.push(actual.halt);
    if (cycles !== undefined && actual.cycles !== cycles)
      wrong.push(`cycles is ${actual.cycles}, not ${cycles}`);
    return wrong.map((difference) => `${way}, ${difference}`);
  });
}

export const kind: Kind = {
  recognises: (record) => 'asm' in record && 'words' in record,
  describe: (record) => `dsp56300 ${record.id} ${JSON.stringify(record.asm)}`,
  check(record) {
    const { success, output, issues } = v.safeParse(Case, record);
    if (!success) return `${v.getDotPath(issues[0])} is malformed`;
    return [...checkEncoding(output), ...checkExecution(output)].join('; ') || undefined;
  },
};
