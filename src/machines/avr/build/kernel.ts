import type { Assembly } from '../../../chips/assembly/assemble.ts';
import { assemble } from '../../../chips/avr/assembler.ts';
import type { Flash } from '../../../chips/avr/decoder.ts';
import { flashOf } from '../../../chips/avr/toolchain.ts';
import { byFileName, includeFrom } from '../../firmware.ts';
import * as map from '../hardware/memory-map.ts';

export const FILES: ReadonlyMap<string, string> = byFileName(
  import.meta.glob<string>('../firmware/*/*.asm', { eager: true, query: '?raw', import: 'default' }),
);

/** What a routine may use. The kernel's other symbols may change from one release to the next. */
const EXPORTS = ['cosine', 'saws', 'saw_pages', 'peak', 'step', 'phase', 'level', 'duty', 'variant', 'own'];

/** The memory map, with the members of each of its groups as symbols of their own. */
const BOARD_SYMBOLS: ReadonlyMap<string, number> = new Map(
  Object.entries(map)
    .flatMap(([name, value]) =>
      typeof value === 'number' ? [[name, value] as const] : Object.entries(value),
    )
    .map(([name, value]) => [name.toLowerCase(), value]),
);

export interface Kernel {
  readonly flash: Flash;
  readonly exports: ReadonlyMap<string, number>;
}

function assembleFile(name: string): Assembly {
  return assemble(`.include "${name}"`, { symbols: BOARD_SYMBOLS, include: includeFrom(FILES) });
}

/** The tables are assembled apart, because without the code's forward references they take one pass. */
export function buildKernel(): Kernel {
  const tables = assembleFile('tables.asm');
  const flash = flashOf(tables, flashOf(assembleFile('main.asm')));
  const symbols = [...BOARD_SYMBOLS, ...tables.symbols];
  return { flash, exports: new Map(symbols.filter(([name]) => EXPORTS.includes(name))) };
}
