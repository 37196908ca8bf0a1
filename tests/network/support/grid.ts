/** The cycles of a track with this many steps a bar, from one cycle up to another. */
export const grid = (perBar, from, to) =>
  Array.from({ length: Math.round((to - from) * perBar) }, (_, step) => from + step / perBar);

export const merged = (...lists) => lists.flat().sort((a, b) => a - b);
