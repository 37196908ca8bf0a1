import { byKind } from './by-kind.ts';
import type { Board } from './machine.ts';

export const boards: ReadonlyMap<string, Board> = byKind(
  import.meta.glob<Board>('./*/board.ts', { eager: true, import: 'board' }),
);
