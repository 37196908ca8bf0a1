/** The limits of a set. docs/language.md lists them, and every refusal names the one that was passed. */
export const MAX_SET_BYTES = 1024 * 1024;
export const MAX_TRACKS = 256;
export const MAX_MACHINES = 64;
export const MAX_NESTING = 64;

/** Names, numbers, strings and calls in the text. */
export const MAX_SYNTAX_NODES = 100_000;

/** Characters between double quotes, in the whole set. */
export const MAX_MINI_LENGTH = 100_000;

/** Characters in text that is used as a word or a number, since it may be read again for every event. */
export const MAX_WORD_LENGTH = 200;

/** Functions applied one upon another, which bounds the depth of the stack in a query. */
export const MAX_PATTERN_DEPTH = 256;

/** Expressions and calls that wait for one another. Text that is nested to the limit needs about 320. */
export const MAX_CALL_DEPTH = 512;

/** Steps of the interpreter in one evaluation, or in one bar of one track. */
export const MAX_STEPS = 150_000;

export const MAX_SCENES = 256;
export const MAX_BARS = 100_000;
export const MAX_TUNE_CYCLES = 256;

/** Routines, scripts and tunes in the whole set. */
export const MAX_ADDITIONS = 256;
export const MAX_DIAGNOSTICS = 50;

export const counted = (limit: number): string => limit.toLocaleString('en-US');
