import { describe, expect, test } from 'vitest';
import { painter } from '../../../src/machines/chameleon/painter.ts';
import { FIRST_BAND, hzOfByte } from '../../../src/machines/chameleon/screen/format.ts';
import { readVoices } from '../../../src/machines/chameleon/screen/voices.ts';
import { builder, cluster, displayed, playDsp, STILL, steady } from './support.ts';

/** Paints on a canvas that only lists what it is told. */
function calls(snapshot, name = 'dsp') {
  const list = [];
  const context = new Proxy(
    {},
    {
      set: (_, property, value) => list.push([property, typeof value === 'object' ? 'gradient' : value]) > 0,
      get:
        (_, method) =>
        (...values) => {
          list.push([method, ...values]);
          return method.startsWith('create') ? context : undefined;
        },
    },
  );
  painter.paint(context, snapshot, name);
  return list;
}

describe('the screen', () => {
  const chord = cluster(3, { sound: 'bass4', controls: { ...STILL, cutoff: 1000 } });
  const { machine } = playDsp(chord, { seconds: 0.25 });

  test('a snapshot is small, and shows the voices in the chip', () => {
    const snapshot = machine.snapshot();
    expect(Object.values(snapshot).reduce((sum, part) => sum + (part.length ?? 8), 0)).toBeLessThan(700);
    const voices = readVoices(snapshot.voices).filter(Boolean);
    expect(voices.map(({ name }) => name)).toEqual(['C', 'C#', 'D']);
    expect(hzOfByte(voices[0].cutoff) / 1000).toBeCloseTo(1, 1);
  });

  test("the display's cycles agree with the chip's own count", () => {
    const { voices, cycles } = displayed(machine);
    expect(voices).toBe(3);
    expect(Math.abs(cycles - 2083 * machine.inspect().load)).toBeLessThan(15);
  });

  test('the scope and the spectrum show a sine where it is', () => {
    const { scope, spectrum } = steady('sine', 69).machine.snapshot();
    expect(hzOfByte(FIRST_BAND + 2 * spectrum.indexOf(Math.max(...spectrum)))).toBeCloseTo(440, 0);
    expect(scope.filter((point, index) => point >= 128 && scope[index - 1] < 128)).toHaveLength(9);
  });

  test('the picture follows the snapshot, and survives a damaged one', () => {
    const snapshot = machine.snapshot();
    const whole = JSON.stringify(calls(snapshot));
    for (const key of ['display', 'voices', 'scope', 'spectrum', 'load']) {
      for (const damage of [undefined, 'text', new Uint8Array(999).fill(255)]) {
        const drawn = calls({ ...snapshot, [key]: damage });
        expect(JSON.stringify(drawn) === whole, key).toBe(false);
        expect(drawn.flat().some(Number.isNaN), key).toBe(false);
      }
    }
    expect(calls({ ...snapshot, fault: 'hung' }).length).toBeGreaterThan(calls(snapshot).length);
  });

  test('the inspector shows registers and code', () => {
    const inspection = machine.inspect();
    expect(inspection.registers.find(({ name }) => name === 'A').value).toMatch(/^\$\w{2}:\w{6}:\w{6}$/);
    expect(builder.disassemble(inspection)[0]).toMatch(/^[0-9A-F]{4} {2}j(set|clr) #7,r7,/);
  });
});
