import { signal } from '@preact/signals';
import { describe, expect, it } from 'vitest';
import { EMPTY_SETUP } from '../../../src/bus/setup.ts';
import { specs } from '../../../src/machines/catalogue.ts';
import { buildProgram } from '../../../src/machines/programs.ts';
import { arrange } from '../../../src/stage/display/layout.ts';
import { wordOf } from '../../../src/stage/display/sequencer/bus-bytes.ts';
import { lanesOf } from '../../../src/stage/display/sequencer/screen.ts';

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const namesOf = (machines) => [...Array.from({ length: machines }, (_, index) => `m${index}`), 'sequencer'];

describe('layouts', () => {
  it.each([
    ['grid', 64, 1920, 1080],
    ['grid', 64, 1080, 1920],
    ['wall', 10, 1920, 1080],
  ])('a %s shows up to %i machines whole and apart at %ix%i', (layout, most, width, height) => {
    for (let machines = 0; machines <= most; machines++) {
      const names = namesOf(machines);
      const tiles = arrange(layout, names, names[0], { width, height });
      const whole = tiles.filter(
        ({ box }) => box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height,
      );
      expect(new Set(whole.map(({ name }) => name))).toEqual(new Set(names));
      expect(tiles.some((a, index) => tiles.slice(0, index).some((b) => overlap(a.box, b.box)))).toBe(false);
    }
  });
});

describe("the sequencer's lanes", () => {
  it.each([
    ['a track that plays', { soloed: ['kick'] }, ['hat']],
    ['a track of another scene', { soloed: ['lead'] }, []],
    ['a track that has been deleted', { soloed: ['gone'] }, []],
    ['a muted track', { soloed: ['kick'], muted: ['kick'] }, ['kick']],
  ])('dim only what is silent under a solo of %s', (_what, switches, dimmed) => {
    const tracks = [{ name: 'kick' }, { name: 'hat', scene: 'a' }, { name: 'lead', scene: 'b' }];
    const section = signal({ scene: { name: 'a' }, muted: [], ...switches });
    const heard = { outline: signal({ tracks }), section, cycle: signal(0) };
    const lanes = lanesOf({ heard, log: { steps: [] } });
    expect(lanes.map(({ name }) => name)).toEqual(['kick', 'hat']);
    expect(lanes.filter(({ isMuted }) => isMuted).map(({ name }) => name)).toEqual(dimmed);
  });
});

describe('the bytes on the bus', () => {
  it.each(['6502', 'video'])('name each routine of the %s by its slot in the firmware', (kind) => {
    const { routines } = buildProgram(kind, { ...EMPTY_SETUP, routines: [{ name: 'own', source: 'rts' }] });
    const outline = { machines: [{ name: 'm', kind, sounds: ['own'] }] };
    expect(routines).toHaveLength(specs.get(kind).sounds.length + 1);
    routines.forEach(({ name: sound }, slot) => {
      const play = { machine: 'm', note: { sound, variant: 3, pitch: 60, controls: { gain: 0.2 } } };
      expect(wordOf({ play }, outline)).toEqual({ to: 'm', bytes: [slot * 8 + 3, 60, 51] });
    });
  });

  it('are the message itself for MIDI', () => {
    expect(wordOf({ midi: { channel: 10, pitch: 36, velocity: 100 } }).bytes).toEqual([0x99, 36, 100]);
  });
});
