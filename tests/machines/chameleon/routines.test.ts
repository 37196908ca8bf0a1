import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BuildError } from '../../../src/machines/builder.ts';
import { EXPORTS } from '../../../src/machines/chameleon/build/symbols.ts';
import { centsOff, onset, peak, rms, slice } from '../../support/measure.ts';
import { amplitudeAt, builder, built, cluster, displayed, playDsp, STILL, spec, steady } from './support.ts';

const RAMP = `
        move    x:(r6+OWN),a
        move    x:(r6+STEP),x0
        do      #BLOCK,_done
        add     x0,a
        move    a1,x:(r0)+
_done   move    a1,x:(r6+OWN)`;

const BYSTANDER = { sound: 'sine', pitch: 69, at: 0.01, seconds: 5, controls: STILL };
const LATER = { sound: 'sine', pitch: 81, at: 0.2, seconds: 5, controls: STILL };

function errorOf(source) {
  try {
    built({ mine: source });
  } catch (error) {
    if (error instanceof BuildError) return `${error.place.line}:${error.place.column}: ${error.message}`;
    throw error;
  }
}

describe('routines', () => {
  test('one fills a block, and gets the pitch, the filter and the envelope', () => {
    const program = built({ ramp: `${RAMP}\n preset CUTOFF,440\n preset LEVEL,0.5\n end` });
    const played = steady('ramp', 69, {}, { program });
    expect(Math.abs(centsOff(played, 69))).toBeLessThan(1);
    expect(amplitudeAt(played, 440)).toBeCloseTo((2 / Math.PI) * 0.5 * Math.SQRT1_2 * Math.SQRT1_2, 2);
  });

  test('it may keep tables in X and Y, and use modulo addressing', () => {
    const table = `
        move    #>wave,r4
        move    #15,m4
        do      #BLOCK,_done
        move    y:(r4)+,x0
        move    x0,x:(r0)+
_done
        preset  LEVEL,0.5
        org     y:
        align   16
wave    dupf    i,0,15
        dc      @sin(2*PI*i/16)
        endm`;
    const program = built({ table });
    const played = playDsp([{ sound: 'table', controls: STILL }, BYSTANDER], { program, seconds: 0.2 });
    expect(amplitudeAt(slice(played, 0.1), 3000)).toBeCloseTo(0.5 * Math.SQRT1_2, 2);
    expect(played.machine.fault).toBeUndefined();
  });

  test("each built-in sound's source plays the same as a routine", () => {
    const program = built(
      Object.fromEntries(spec.sounds.map(({ name }) => [`my_${name}`, builder.sourceOf(name)])),
    );
    for (const { name, variants } of spec.sounds) {
      const [original, copy] = [name, `my_${name}`].map(
        (sound) => playDsp([{ sound, variant: variants - 1 }], { program, seconds: 0.1 }).samples,
      );
      expect(copy, name).toEqual(original);
    }
    const { machine } = playDsp(cluster(32, { sound: 'my_bass4' }), { program, seconds: 0.1 });
    expect(displayed(machine).voices).toBe(32);
    expect(builder.sourceOf('sawtooth')).toBe(builder.sourceOf('saw'));
    expect(builder.sourceOf('constructor')).toBeUndefined();
  });

  test("the manual's routines sound, and it names every sound, control and symbol", () => {
    const manual = readFileSync('docs/machines/dsp56k.md', 'utf8');
    const examples = [...manual.matchAll(/routine\('(\w+)', dsp, `([^`]*)`/g)].map(([, ...parts]) => parts);
    const program = built(Object.fromEntries(examples));
    expect(examples).toHaveLength(2);
    for (const [sound] of examples) {
      const played = playDsp([{ sound, pitch: 36 }], { program, seconds: 0.3 });
      expect(played.machine.fault).toBeUndefined();
      expect(peak(played)).toBeGreaterThan(0.2);
      expect(Math.abs(centsOff(steady(sound, 57, { lpdecay: 0 }, { program }), 57))).toBeLessThan(1);
    }
    const names = [...spec.sounds, ...spec.controls].flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    for (const name of [...names, ...EXPORTS]) expect(manual).toContain(`\`${name}\``);
  });

  test('a routine takes over a built-in name', () => {
    expect(peak(steady('saw', 60, {}, { program: built({ saw: ' nop' }) }))).toBe(0);
  });

  test('a swap leaves built-in voices untouched, and ringing routines follow their name', () => {
    const [before, after] = [built({ a: RAMP, b: ' jsr vco_sine' }), built({ b: ' nop\n jsr vco_sine' })];
    const swap = { at: 0.1, act: (machine, frame) => machine.load(after, frame + 480) };
    const notes = [...cluster(20, { sound: 'bass4' }), { ...BYSTANDER, sound: 'b' }];
    const options = { program: before, seconds: 0.2 };
    expect(playDsp([...notes, swap], options).samples).toEqual(playDsp(notes, options).samples);

    const removed = playDsp([{ ...BYSTANDER, sound: 'a' }, swap], options);
    expect(rms(slice(removed, 0.05, 0.1))).toBeGreaterThan(0.1);
    expect(peak(slice(removed, 0.12))).toBe(0);
    expect(removed.machine.fault).toBeUndefined();
  });

  test('a build survives postMessage', () => {
    const program = built({ ramp: RAMP });
    const [original, copy] = [program, structuredClone(program)].map((each) =>
      playDsp([{ sound: 'ramp' }], { program: each, seconds: 0.1 }),
    );
    expect(copy.samples).toEqual(original.samples);
  });

  test.each([
    [' nop\n  mvoe x0,a', /^2:3: .*mvoe/],
    [' nop\n jsr dpw_sav', /^2:6: .*dpw_saw/],
    [' preset CUTOF,100', /^1:\d+: .*CUTOF/],
    [' nop\n preset 7,100', /^2:\d+: .*name of a control/],
    [' nop\n preset CUTOFF,90000', /^2:\d+: .*too large/],
    [' nop\n org p:$100\n nop', /^2:1: The machine chooses the addresses/],
    [' org x:0\n dc 1', /^1:1: The machine chooses the addresses/],
    [' org x:\n ds 40000', /^2:1: The routine takes 40000 words of X memory/],
    [' variant\n'.repeat(8), /^8:1: A sound has at most 8 variants/],
    [" include 'kernel.asm'", /^1:\d+: .*kernel\.asm/],
  ])('%j is an error at its place', (source, message) => {
    expect(errorOf(source)).toMatch(message);
  });

  test.each([
    [' nop\n end\n nonsense', 2],
    [' if 0\n end\n endif\n nop', 2],
    [' nop\n end: nop\n nop', 4],
  ])('only an end that is carried out ends %j', (source, words) => {
    const { start, end } = built({ mine: source }).sounds.at(-1);
    expect(end - start).toBe(words);
  });

  test('there is a limit to how many', () => {
    const many = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`r${index}`, ' nop']));
    expect(() => built(many)).toThrow('room for 50 routines');
  });
});

describe('the watchdog', () => {
  const DROPPED = {
    hang: ['_self jmp _self', /'hang' hung or overran at P:\$2/],
    spin: ['_again add x0,a\n move a,x:(r0)\n jmp _again', /'spin' hung or overran/],
    slow: [' do #4000,_done\n dup 20\n add x0,a\n endm\n_done', /'slow' hung or overran/],
    waits: ['_again wait\n jmp _again', /'waits' hung or overran/],
    illegal: [' illegal', /'illegal' crashed on an illegal instruction/],
  };
  const RESET = {
    deaf: [' ori #3,mr\n_self jmp _self', /'deaf' kept the serial port waiting/],
    deep: ['_self jsr _self', /halted the chip: Stack/],
    stops: [' stop', /halted the chip: STOP/],
    strays: [' move #>$900,r7', /changed r7/],
    untimed: [' movep #0,x:$ffff8f\n_self jmp _self', /'untimed' hung the firmware/],
  };
  const scribbles = ' move #>$300,r1\n rep #200\n move r1,y:(r1)+';
  const sources = Object.entries({ ...DROPPED, ...RESET }).map(([name, [source]]) => [name, source]);
  const program = built({ ...Object.fromEntries(sources), scribbles });

  function expectRecovery(sound, program) {
    const played = playDsp([{ sound, seconds: 0.01 }, LATER], { program, seconds: 0.3 });
    expect(played.machine.fault).toBeUndefined();
    expect(amplitudeAt(slice(played, 0.21), 880)).toBeCloseTo(0.31, 2);
    return played;
  }

  test.each(Object.keys(DROPPED))('drops %s and says so, while other voices lose no sample', (sound) => {
    const options = { program, seconds: 0.1 };
    const played = playDsp([BYSTANDER, ...cluster(4, { sound })], options);
    expect(played.machine.fault).toMatch(DROPPED[sound][1]);
    expect(played.machine.snapshot().fault).toBe(played.machine.fault);
    expect(played.samples).toEqual(playDsp([BYSTANDER], options).samples);
    expectRecovery(sound, program);
  });

  test.each(Object.keys(RESET))('resets the chip after %s, with no noise', (sound) => {
    const played = playDsp([{ sound }], { program, seconds: 0.1 });
    expect(played.machine.fault).toMatch(RESET[sound][1]);
    expect(peak(played)).toBe(0);
    expect(onset(expectRecovery(sound, program)) - 0.2).toBeLessThan(0.0005);
  });

  test('mends firmware that was written over, and the screen keeps the news for two seconds', () => {
    expect(expectRecovery('scribbles', program).machine.snapshot().fault).toMatch(/wrote over the firmware/);
    expect(playDsp([{ sound: 'hang' }, LATER], { program, seconds: 2.3 }).machine.snapshot().fault).toBe('');
  });

  test('drops the voices of a dear routine that do not fit', () => {
    const dear = built({ dear: ' do #BLOCK,_done\n rep #400\n add x0,a\n nop\n_done jsr vco_sine' });
    const { machine } = playDsp(cluster(8, { sound: 'dear' }), { program: dear, seconds: 0.1 });
    expect(machine.fault).toMatch(/overran the frame, and one of 'dear' was dropped/);
    expect(displayed(machine).voices).toBe(4);
  });

  test('recovers from random code', () => {
    const word = fc.noBias(fc.nat(0xffffff));
    const routines = fc.sample(fc.array(word, { minLength: 24, maxLength: 24 }), {
      seed: 56_002,
      numRuns: 40,
    });
    const random = built(Object.fromEntries(routines.map((words, index) => [`r${index}`, ` dc ${words}`])));
    routines.forEach((_, index) => {
      expect(expectRecovery(`r${index}`, random).samples.every(Number.isFinite)).toBe(true);
    });
  });
});
