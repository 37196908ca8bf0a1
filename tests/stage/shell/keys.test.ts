import { describe, expect, it } from 'vitest';
import { Commands } from '../../../src/stage/shell/commands.ts';
import { matchesKey } from '../../../src/stage/shell/keys.ts';

const press = (key, code, held = 'ctrl') => ({
  key,
  code,
  ...Object.fromEntries(['ctrl', 'meta', 'alt', 'shift'].map((name) => [`${name}Key`, held.includes(name)])),
});

describe('keys', () => {
  it.each([
    ['Mod-Enter', press('Enter', 'NumpadEnter', 'meta'), true],
    ['Mod-Enter', press('Enter', 'Enter', 'ctrl shift'), false],
    ['Mod-.', press('.', 'Period', ''), false],
    ['Mod-.', press('.', 'Comma', 'ctrl shift'), true],
    ['Mod-.', press(';', 'Comma'), true],
    ['Mod-.', press(';', 'Semicolon'), false],
    ['Mod-.', press('ю', 'Period'), true],
    ['Mod-,', press(';', 'Comma'), false],
    ['Mod-,', press(',', 'KeyM'), true],
    ['Mod-m', press(',', 'KeyM'), false],
    ['Mod-m', press('m', 'Semicolon'), true],
    ['Mod-m', press('M', 'KeyM'), true],
    ['Mod-m', press('ь', 'KeyM'), true],
    ['Mod-0', press('à', 'Digit0'), true],
    ['Mod-0', press('}', 'Digit0', 'ctrl alt'), false],
    ['Mod--', press('-', 'Slash'), true],
  ])('%s against %j is %s', (binding, pressed, matches) => {
    expect(matchesKey(binding, pressed)).toBe(matches);
  });

  it('give a French digit key to its symbol when both are bound', () => {
    const ran = [];
    const commands = new Commands(() => {});
    for (const key of ['Mod-6', 'Mod--'])
      commands.add({ id: key, title: key, keys: [key], run: () => ran.push(key) });
    for (const pressed of [press('-', 'Digit6'), press('6', 'Digit6', 'ctrl shift')]) {
      commands.press({ ...pressed, preventDefault() {}, stopPropagation() {} });
    }
    expect(ran).toEqual(['Mod--', 'Mod-6']);
  });

  it('cannot be given to two commands', () => {
    const commands = new Commands(() => {});
    commands.add({ id: 'one', title: '', keys: ['F1'], run() {} });
    expect(() => commands.add({ id: 'two', title: '', keys: ['F1'], run() {} })).toThrow(/'one' and 'two'/);
  });
});
