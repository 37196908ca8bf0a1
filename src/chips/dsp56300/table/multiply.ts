/** What the parts of a multiply's mnemonic ask for. */
export interface Multiply {
  readonly accumulates: boolean;
  /** The accumulator moves down a word first, for arithmetic on several words. */
  readonly shifts: boolean;
  readonly rounds: boolean;
  readonly isUnsigned: readonly [boolean, boolean];
}

export const MULTIPLY_BY_MNEMONIC: ReadonlyMap<string, Multiply> = new Map(
  'mpy mpyr mac macr mpyi mpyri maci macri mpysu mpyuu macsu macuu dmacss dmacsu dmacuu'
    .split(' ')
    .map((mnemonic) => [
      mnemonic,
      {
        accumulates: mnemonic.includes('mac'),
        shifts: mnemonic.startsWith('d'),
        rounds: mnemonic.includes('r'),
        isUnsigned: [mnemonic.endsWith('uu'), mnemonic.endsWith('u')],
      },
    ]),
);
