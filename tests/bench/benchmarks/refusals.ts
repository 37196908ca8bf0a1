import { AssemblyError } from '../../../src/chips/assembly/error.ts';
import { assemble } from '../../../src/chips/mos6502/assembler.ts';
import { compile } from '../../../src/language/compile.ts';
import { MidiLogError, parseMidiLog } from '../../../src/midi/log.ts';
import { parseTake, TAKE_HEADER } from '../../../src/sequencer/take.ts';
import { HOSTILE as ASSEMBLY, includeSelf } from '../../chips/assembly/hostile.ts';
import { HOSTILE_SETS } from '../../language/hostile-sets.ts';
import { HOSTILE as PATTERNS } from '../../language/mini/hostile.ts';
import { type Benchmark, figure, report, time } from '../measure.ts';

const REFUSAL_MS = 1000;
const BLANKS = '\n'.repeat(20_000_000);

const ROUTINES = [
  ['an AVR macro that uses itself', 'avr', '.macro m\nm\n.endm\nm'],
  ['an AVR routine as long as a set', 'avr', 'nop\n'.repeat(240_000)],
  ['a DSP macro that uses itself', 'dsp', 'm macro\n m\n endm\n m'],
  ['endless DSP instructions', 'dsp', ' dup 65535\n dup 65535\n move x:(r0)+,x0 y:(r4)+,y0\n endm\n endm'],
  ['a DSP routine as long as a set', 'dsp', ' nop\n'.repeat(190_000)],
  ['a 6502 routine as long as a set', 'cbm1', 'nop\n'.repeat(240_000)],
];

function throws(work) {
  try {
    work();
    return false;
  } catch (error) {
    return error instanceof AssemblyError || error instanceof MidiLogError;
  }
}

const refusesSet = (source) => !compile(source).score;
const refusesAssembly = (source) => throws(() => assemble(source, includeSelf));
const refusesLog = (source) => throws(() => parseMidiLog(source));
const refusesTake = (source) => parseTake(source).problems.some(({ severity }) => severity === 'error');

function refuseAll(kind, refuses, cases) {
  const results = cases.map(([name, make]) => {
    const source = make();
    const milliseconds = time(() => {
      if (!refuses(source)) throw new Error(`It did not refuse ${name}.`);
    });
    return { name, milliseconds };
  });
  const [{ name, milliseconds }] = results.sort((a, b) => b.milliseconds - a.milliseconds);
  report(
    `Refuse each of ${cases.length} ${kind}`,
    `${figure(milliseconds)} ms for the slowest (${name})`,
    `${REFUSAL_MS} ms`,
    milliseconds < REFUSAL_MS,
  );
}

/** Each is timed once, cold, as a performer would meet it. `main.ts` gives this benchmark a heap of 256 MB. */
export const benchmark: Benchmark = () => {
  const sets = HOSTILE_SETS.map(([name, , make]) => [name, make]);
  const patterns = PATTERNS.map(([name, mini]) => [name, () => `"${mini}"`]);
  const sources = ASSEMBLY.map(([name, source]) => [name, () => source]);
  const routines = ROUTINES.map(([name, to, code]) => [name, () => `routine('a', ${to}, \`${code}\`)`]);
  const files = (head) => [
    ['blank lines', () => `${head}\n${BLANKS}x\nx`],
    ['short lines', () => `${head}\n${'x\n'.repeat(10_000_000)}`],
    ['one long line', () => `${head}\n${'x '.repeat(10_000_000)}\nx`],
  ];
  refuseAll('sets', refusesSet, sets);
  refuseAll('patterns', refusesSet, patterns);
  refuseAll('assembly sources', refusesAssembly, sources);
  refuseAll('routines', refusesSet, routines);
  refuseAll('takes of 20 MB', refusesTake, files(TAKE_HEADER));
  refuseAll('MIDI logs of 20 MB', refusesLog, files('0 fa'));
};
