import { type Envelope, envelopeOf, GATE } from './envelope.ts';
import { FIRST_SAMPLE_ENVELOPE, SLOTS } from './units.ts';

// biome-ignore format: a table
const PRESETS: Readonly<Record<string, readonly number[]>> = {
  //         W     F     O     T  S2 S13   D1   D2   D3    A    D    S    R
  Pluck:   [0x20, 0x43, 0x02,  1,  0,  0,   0,   0,   0,   0,  28,  40,  14],
  Acid:    [0x20, 0xbd, 0x20,  1, 10,  5, -10,  -4,  -1,   0,  20, 200,   3],
  Strings: [0x14, 0xb1, 0xc0,  2, 60, 30,   1,  -1,   1,  22,  60, 110,  60],
  Lead:    [0x10, 0xd2, 0x90,  4,  2,  1,   1,  -1,   1,   0,  14, 150,   8],
  Major:   [0x0c, 0xe0, 0x90,  3,  1,  1,   0,  16,  12,   0,  30, 120,  10],
  Minor:   [0x0c, 0xe0, 0x90,  3,  1,  1,   0,  12,  16,   0,  30, 120,  10],
  Bass:    [0x1f, 0x25, 0x02,  1,  0,  0,   0,   0,   0,   0,  12, 140,   4],
  Chime:   [0x40, 0xf0, 0x10,  1,  1,  1,  96, -48, -48,   0,  70,   0,  50],
  Kick:    [0x40, 0x90, 0x10,  1,  6,  3, -26,  -6,  -2,   0,  22,   0,  12],
  Snare:   [0xc0, 0xe1, 0x10,  1,  6,  1, 120,  -6,   0,   0,  14,   0,  10],
  Hat:     [0x80, 0xf9, 0x10,  1,  0,  1, 127,   0,  65,   0,   4,   0,   3],
  Laser:   [0x0a, 0xe4, 0x50,  1, 40,  1, 100,  -6,   0,   0,  30,   0,  10],
  Wobble:  [0x20, 0x7a, 0xa0,  1, 12,  6,   7,  -7,   7,   0,  10, 210,   5],
  Reed:    [0x60, 0x63, 0x02,  1,  0,  0,   0,   0,   0,   3,  25, 170,   9],
  Tremolo: [0x40, 0xf0, 0x88,  1,  8,  4,  24, -24,  24,   0,  90,  90,  30],
  Wind:    [0x80, 0x6c, 0xa0,  3, 80, 40,   1,  -1,   1,  60,  10, 255,  90],
};

export const PRESET_NAMES: readonly string[] = Object.keys(PRESETS);

/** What each envelope is until a script defines it: a preset, a plain square, or one of the first samples. */
export const FACTORY_ENVELOPES: readonly Envelope[] = Array.from({ length: SLOTS }, (_, number) => {
  const name = PRESET_NAMES[number];
  if (name) return envelopeOf(name, PRESETS[name]);
  return number < FIRST_SAMPLE_ENVELOPE ? GATE : { ...GATE, tone: number - FIRST_SAMPLE_ENVELOPE };
});
