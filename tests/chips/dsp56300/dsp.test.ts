import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { folderWith } from '../../cli/run-cli.ts';
import { WAYS } from './support.ts';

const [TRANSLATED] = WAYS;

describe.each(WAYS)('$way', ({ boot, build }) => {
  // Each ends with its answer in A.
  test.each([
    ['-1 times -1 is 1', 'move #-1.0,x0\n mpy x0,x0,a', '00:800000:000000'],
    ['a move limits', 'move #0.75,b\n asl b\n move b,a', '00:7fffff:000000'],
    ['a tie rounds to even', 'move #>2,a\n move #$800000,a0\n rnd a', '00:000002:000000'],
    ['a tie rounds up with RM', 'bset #21,sr\n move #>2,a\n move #$800000,a0\n rnd a', '00:000003:000000'],
    ['scaling up doubles a move', 'ori #8,mr\n move #0.25,b\n move b,a', '00:400000:000000'],
    [
      '24 steps divide',
      'move #0.25,a\n move #0.5,x0\n andi #$fe,ccr\n rep #24\n div x0,a\n move a0,a',
      '00:400000:000000',
    ],
    [
      'a pointer wraps in its buffer',
      'move #4,m0\n move #$23,r0\n move #3,n0\n move (r0)+n0\n move r0,a',
      '00:000021:000000',
    ],
    ['reverse carry', 'move #0,m0\n move #4,n0\n rep #3\n move (r0)+n0\n move r0,a', '00:000006:000000'],
    ['loops nest', 'do #3,_o\n do #5,_i\n inc a\n_i nop\n_o', '00:000000:00000f'],
    ['a loop of 0 is skipped', 'do r0,_e\n inc a\n_e', '00:000000:000000'],
    [
      'BRK ends a loop without end',
      'do forever,_e\n add #1,a\n cmp #9,a\n brkeq\n nop\n_e',
      '00:000009:000000',
    ],
    ['a REP of 0 is 65,536', 'rep r0\n inc a', '00:000000:010000'],
    ['code can rewrite itself', 'move #>8,x0\n movem x0,p:_l\n_l nop', '00:000000:000001'],
    ['a computed jump can land anywhere', 'move #_l,r0\n jmp (r0)\n inc a\n_l inc a', '00:000000:000001'],
    ['TRAP takes its vector', 'trap\n debug\n org p:8\n inc a\n inc a\n org p:', '00:000000:000002'],
  ])('%s', (_, source, answer) => {
    const dsp = boot(` ${source}\n debug`);
    dsp.run(100_000);
    const parts = ['a2', 'a1', 'a0'].map((part) => dsp.register(part).toString(16).padStart(6, '0'));
    expect(parts.join(':').slice(4)).toBe(answer);
    expect(dsp.halt).toMatch(/^DEBUG/);
  });

  test.each([
    [' nop\n dc 1', 'Illegal instruction at P:$000101'],
    [' rts', 'Stack overflow or underflow'],
    [' jsr *', 'Stack overflow or underflow'],
    [' stop', 'STOP at P:$000100'],
  ])('%j halts the chip, and time goes on', (source, reason) => {
    const dsp = boot(source);
    dsp.run(1000);
    expect([dsp.halt, dsp.cycles]).toEqual([expect.stringContaining(reason), 1000]);
  });

  test('a new program can keep the data that its own source does not change', () => {
    const program = (first, step) =>
      ` move x:0,a\n add #${step},a\n move a,x:0\n move a,y:0\n debug\n org x:0\n dc ${first}`;
    const dsp = boot(program(10, 1));
    const runOnce = () => {
      dsp.run(dsp.cycles + 100);
      return dsp.x[0];
    };
    expect(runOnce()).toBe(11);
    dsp.load(build(program(10, 2)), { keepData: true });
    expect(runOnce()).toBe(13);
    dsp.load(build(program(20, 2)), { keepData: true });
    expect([dsp.y[0], runOnce()]).toEqual([13, 22]);
    dsp.load(build(program(20, 3)));
    expect([dsp.y[0], runOnce()]).toEqual([0, 23]);
  });
});

describe('no program holds up its host', () => {
  test.each([
    ['loops within loops', ' do #4095,_o\n do #4095,_i\n inc a\n_i nop\n_o'],
    ['a loop of jumps', '_l inc a\n jmp _l'],
    ['the longest REP', ' move #-1,r0\n rep r0\n nop'],
  ])('a run stops on time in %s', (_, source) => {
    const dsp = TRANSLATED.boot(source);
    dsp.run(5000);
    expect(dsp.cycles - 5000).toBeLessThan(10);
    expect(dsp.halt).toBeUndefined();
  });

  test.each([
    ['runs into empty memory', ' jmp $8000'],
    ['hammers a port', '_l movep a,x:HTX\n jmp _l'],
    ['never clears an interrupt', ' movep #1,x:IPRP\n bset #1,x:HCR\n andi #$fc,mr\n jmp *'],
    ['repeats sixteen million times', ' move #-1,r0\n rep r0\n nop'],
  ])('one that %s is halted', (_, source) => {
    const dsp = TRANSLATED.boot(source);
    dsp.run(1e6);
    expect(dsp.halt).toMatch(/^Too many/);
    expect(dsp.interpreted).toBeLessThan(25_000);
  });

  test('a loop that only watches memory is skipped, to the same cycle as single steps reach', () => {
    const [fast, plain] = WAYS.map(({ boot }) => boot('_l move x:0,a\n tst a\n jeq _l\n debug'));
    fast.run(10_000);
    plain.run(fast.cycles);
    expect([fast.cycles, fast.pc]).toEqual([plain.cycles, plain.pc]);
    expect(fast.idleCycles).toBeGreaterThan(9980);
    fast.x[0] = 1;
    fast.run(10_100);
    expect(fast.halt).toMatch(/^DEBUG/);
  });
});

test('a flag that nothing reads is not worked out, and one that is read is', () => {
  const limitFlagAfter = (rest) => {
    const dsp = TRANSLATED.boot(` move #0.75,a\n asl a\n move a,x0\n${rest}\n debug`);
    dsp.run(100);
    return dsp.register('sr') & 0x40;
  };
  expect([limitFlagAfter(''), limitFlagAfter(' jls *+1\n jlc 0')]).toEqual([0, 0x40]);
});

test('a mode that the translation did not foresee is interpreted', () => {
  const dsp = TRANSLATED.boot(' rep #5\n move (r0)+\n debug');
  dsp.setRegister('m0', 2);
  dsp.run(100);
  expect(dsp.register('r0')).toBe(2);
});

test('a translated program can be posted to another thread', () => {
  const dsp = new Dsp56300(structuredClone(TRANSLATED.build(' move #7,r0\n jmp *')));
  dsp.run(100);
  expect([dsp.register('r0'), dsp.interpreted]).toEqual([7, 0]);
});

test('busker trace prints the cycle and the word of each write, also to a peripheral', () => {
  const { busker } = folderWith({
    'a.asm': ' org p:$100\nstart do #3,_end\n add #2,a\n move a,y:(r0)+\n movep a,x:$ffffbc\n_end jmp *',
  });
  const trace = (watch) =>
    busker('trace', '--chip', 'dsp56k', 'a.asm', '--start', 'start', '--watch', watch, '--cycles', '999');
  expect(trace('0xffffbc')).toMatchObject({ status: 0, stdout: '8 2\n11 4\n14 6\n' });
  expect(trace('y:1')).toMatchObject({ status: 0, stdout: '10 4\n' });
});

test("the manual's example prints what the manual says", () => {
  const manual = readFileSync('docs/dsp56k-assembler.md', 'utf8');
  const [, source, command, output] = /```dsp56k\n(.*?)```\s+\$ busker (.*?)\n(.*?\n)\n/s.exec(manual);
  const { busker } = folderWith({ 'ramp.asm': source });
  expect(busker(...command.split(' ')).stdout).toBe(output.replaceAll('    ', ''));
});
