import * as map from '../hardware/memory-map.ts';

const { CLOCK_HZ, FRAME_RATE, BLOCK, VOICES, VOICE_SIZE, OUTPUT_SIZE, ROUTINE_CYCLES, DISPLAY_COLUMNS } = map;

type Entry = readonly [string, number];

/** What a sound's presets are written with: the controls, and their words. */
export const PRESET_SYMBOLS: readonly Entry[] = [
  ...[...map.CONTROL_WORDS].map(([name, { offset }]): Entry => [name, offset]),
  ...map.FILTER_TYPES.map((name, index): Entry => [name.toUpperCase(), index]).filter(([name]) =>
    /^[A-Z]/.test(name),
  ),
  ...Object.entries({ HELD: 0, PULSE: 1, EXPONENTIAL: 0, LINEAR: 1 }),
  ...Object.entries({ FRAME_RATE, BLOCK, CONTROLS: map.CONTROL_WORDS.size }),
  ['PRESET_LINES', map.MEMORY.PRESET_LINES],
];

export const KERNEL_SYMBOLS: readonly Entry[] = [
  ...PRESET_SYMBOLS,
  ...Object.entries({ CLOCK_HZ, VOICES, VOICE_SIZE, OUTPUT_SIZE, ROUTINE_CYCLES, DISPLAY_COLUMNS }),
  ...Object.entries({ ...map.MEMORY, ...map.COMMANDS, ...map.REPORTS }),
];

/** The kernel's symbols that routines may use. The rest may change from one release to the next. */
export const EXPORTS: readonly string[] = [
  ...['dpw_saw', 'dpw_pulse', 'white_noise', 'vco_sine', 'vco_tri', 'vco_saw', 'vco_square'],
  ...['exp2', 'sincos', 'divide', 'PI'],
  ...['WAVE', 'OWN', 'STEP', 'WIDTH', 'BLOCKS', 'LOUDNESS', 'SWEEP', 'LFO'],
];
