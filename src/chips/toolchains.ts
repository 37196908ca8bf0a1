import type { Toolchain } from './toolchain.ts';

const found = import.meta.glob<Toolchain>('./*/toolchain.ts', { eager: true, import: 'toolchain' });

export const TOOLCHAINS: ReadonlyMap<string, Toolchain> = new Map(
  Object.values(found).map((toolchain) => [toolchain.chip, toolchain]),
);
