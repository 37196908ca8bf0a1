import { byKind } from './by-kind.ts';
import type { Painter } from './painter.ts';

export const painters: ReadonlyMap<string, Painter> = byKind(
  import.meta.glob<Painter>('./*/painter.ts', { eager: true, import: 'painter' }),
);
