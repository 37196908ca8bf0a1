/** These work in the projector's window as well as on the stage. */
export const SHOW_KEYS = {
  'show.next': ['Mod-l'],
  'show.previous': ['Mod-Shift-l'],
  'show.code': ['F10'],
  'show.blackout': ['F9', 'Mod-Shift-b'],
} as const;
