import type { Builder } from './builder.ts';
import { byKind } from './by-kind.ts';

export const builders: ReadonlyMap<string, Builder> = byKind(
  import.meta.glob<Builder>('./*/builder.ts', { eager: true, import: 'builder' }),
);
