declare module '*.peggy' {
  /** Throws peggy's `SyntaxError`, which the caller turns into plain words. */
  export function parse(text: string, options?: Record<string, unknown>): unknown;
}
