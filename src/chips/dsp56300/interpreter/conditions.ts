import { FLAG, type State } from '../state.ts';

const { C, V, Z, N, U, E, L } = FLAG;

/** By the low three bits of a condition's code. */
const TESTS: readonly ((state: State) => boolean)[] = [
  (state) => state.flag(C),
  (state) => state.flag(N) !== state.flag(V),
  (state) => state.flag(Z),
  (state) => state.flag(N),
  (state) => state.flag(Z) || !(state.flag(U) || state.flag(E)),
  (state) => state.flag(E),
  (state) => state.flag(L),
  (state) => state.flag(Z) || state.flag(N) !== state.flag(V),
];

export function holds(state: State, condition: number): boolean {
  return TESTS[condition & 7](state) === condition >= 8;
}
