/** One line of a conformance file. */
export type Case = Readonly<Record<string, unknown>>;

/** What each file in `kinds/` exports as `kind`. */
export interface Kind {
  /** Tells this kind's cases from all others by their fields. */
  recognises(record: Case): boolean;
  /** A few words that identify a failing case. */
  describe(record: Case): string;
  /** Says what differs, or nothing for a pass. A case that throws, as a malformed one may, has failed. */
  check(record: Case): string | undefined | Promise<string | undefined>;
}
