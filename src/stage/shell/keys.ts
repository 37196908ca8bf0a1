export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const SYMBOLS_BY_CODE: ReadonlyMap<string, string> = new Map([
  ['Period', '.'],
  ['Comma', ','],
]);

/** The character that a key stands for in a binding, whatever the layout. */
function characterOf({ key, code, shiftKey }: KeyPress): string {
  // On a French keyboard the full stop is the upper half of the semicolon key.
  if (key === ';' && code === 'Comma' && !shiftKey) return '.';
  if (/^[^ -ɏ]$/u.test(key)) return SYMBOLS_BY_CODE.get(code) ?? code.replace(/^Key/, '');
  return key;
}

/**
 * Whether a press is a binding such as `Mod-Shift-Enter`. `Mod` is Ctrl or Cmd. A symbol matches with or without
 * Shift, since layouts differ in which need it. A character typed with Alt never matches: that is how AltGr and
 * Option type brackets.
 */
export function matchesKey(binding: string, press: KeyPress): boolean {
  const modifiers = binding.split(/-(?!$)/);
  const key = modifiers.pop() as string;
  if (modifiers.includes('Mod') !== (press.ctrlKey || press.metaKey)) return false;
  if (modifiers.includes('Alt') !== press.altKey || (press.altKey && press.key.length === 1)) return false;
  const isSymbol = /^[^a-z\d]$/i.test(key);
  // A French keyboard types its digits with Shift, and its minus sign on the 6.
  if (/^\d$/.test(key) && press.key === key) return true;
  if (!isSymbol && modifiers.includes('Shift') !== press.shiftKey) return false;
  if (/^\d$/.test(key)) return press.code === `Digit${key}` && press.key !== '-';
  return characterOf(press).toLowerCase() === (key === 'Space' ? ' ' : key.toLowerCase());
}

/** A binding as it is written on this computer's keys. */
export function keyLabel(binding: string): string {
  const mod = /Mac|iPhone|iPad/.test(navigator.platform) ? 'Cmd' : 'Ctrl';
  return binding
    .split(/-(?!$)/)
    .map((part) =>
      part === 'Mod' ? mod : part.replace(/^Arrow/, '').replace(/^.$/, (key) => key.toUpperCase()),
    )
    .join('+');
}
