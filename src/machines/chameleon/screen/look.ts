export const WIDTH = 960;
export const HEIGHT = 600;
export const MARGIN = 32;
export const INNER_WIDTH = WIDTH - 2 * MARGIN;

export const GROUND = '#05030e';
export const FAINT = '#1a1338';
export const DIM = '#6a5aa8';
export const ICE = '#8feeff';
export const ALARM = '#ff4d6d';

/** A hue for each built-in sound, by slot. A set's own routines are lime. */
const HUES = [18, 34, 4, 292, 190, 328, 176, 204, 222, 262, 308, 44, 158];
const GUEST_HUE = 84;

export const colourOf = (slot: number, lightness: number, alpha = 1): string =>
  `hsl(${HUES[slot] ?? GUEST_HUE} 100% ${lightness}% / ${alpha})`;
