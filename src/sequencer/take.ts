import * as v from 'valibot';
import { MAX_LEVEL } from '../bus/desk.ts';
import { MAX_BPM, MIN_BPM } from '../bus/timeline.ts';
import { filledLines } from '../language/filled-lines.ts';
import type { Action } from './action.ts';

const TAKE_VERSION = 1;
export const TAKE_HEADER = JSON.stringify({ busker: 'take', version: TAKE_VERSION });
/** Over two days at 120 BPM. */
export const MAX_CYCLES = 100_000;

export interface TakeProblem {
  readonly severity: 'error' | 'warning';
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Take {
  readonly actions: readonly Action[];
  /** The line that each action stands on. */
  readonly lines: readonly number[];
  readonly problems: readonly TakeProblem[];
}

function between(min: number, max: number): v.GenericSchema<number> {
  const message = `must be a number from ${min} to ${max}`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

const whole = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(between(min, max), v.integer('must be a whole number'));
const text = v.string('must be text');
const flag = v.boolean('must be true or false');
const finite = v.pipe(v.number('must be a number'), v.finite('must be a number'));
const unit = between(0, 1);
const bar = whole(0, MAX_CYCLES);
const key = whole(1, 2 ** 31 - 1);
const note = v.object({
  sound: text,
  variant: whole(0, 2 ** 31 - 1),
  pitch: v.optional(between(0, 127)),
  controls: v.record(text, finite),
});
const { entries: strip } = v.partial(
  v.object({ level: between(0, MAX_LEVEL), pan: unit, mute: flag, solo: flag, delay: unit, reverb: unit }),
);

const FIELDS: Record<Action['do'], v.ObjectEntries> = {
  evaluate: { source: text, now: v.optional(flag) },
  stop: {},
  panic: {},
  mute: { track: text, on: flag },
  solo: { track: text, on: flag },
  slider: { id: text, value: finite },
  cc: { number: whole(0, 127), value: unit },
  desk: { machine: text, ...strip },
  tempo: { bpm: between(MIN_BPM, MAX_BPM) },
  rate: { factor: between(0.1, 4) },
  cue: { scene: text },
  hold: { on: flag },
  seek: { bar },
  loop: { bars: v.optional(v.object({ from: bar, to: bar })) },
  note: { key, machine: text, note },
  release: { key, machine: text },
};

const SCHEMAS = new Map<unknown, v.GenericSchema>(
  Object.entries(FIELDS).map(([word, fields]) => [
    word,
    v.object({ at: between(0, MAX_CYCLES), do: text, ...fields }),
  ]),
);

/** A take begins with a JSON object, which no set does. */
export const looksLikeTake = (source: string): boolean => /^\s*\{\s*"/.test(source);

export const takeLine = ({ at, ...gesture }: Action): string => JSON.stringify({ at, ...gesture });

export const formatTake = (actions: readonly Action[]): string =>
  `${[TAKE_HEADER, ...actions.map(takeLine)].join('\n')}\n`;

function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    const parsed = JSON.parse(line);
    return typeof parsed === 'object' && parsed !== null ? parsed : undefined;
  } catch {
    return undefined;
  }
}

function headerProblem(header: Record<string, unknown> | undefined): string | undefined {
  if (header?.busker !== 'take') return `A take begins with the line ${TAKE_HEADER}.`;
  if (header.version === TAKE_VERSION) return undefined;
  const version = JSON.stringify(header.version) ?? 'unknown';
  return `This take is version ${version}, and this Busker reads version ${TAKE_VERSION}.`;
}

/** The action, or what is wrong with it. */
function readAction(record: Record<string, unknown>, schema: v.GenericSchema): Action | string {
  const result = v.safeParse(schema, record);
  if (result.success) return result.output as Action;
  const [issue] = result.issues;
  return `"${v.getDotPath(issue)}" ${issue.input === undefined ? 'is missing' : issue.message}.`;
}

/** Reads up to the first error. A last line that is cut off, and an unknown action, are only warnings. */
export function parseTake(source: string): Take {
  const rows = filledLines(source);
  const found: { action: Action; line: number }[] = [];
  const problems: TakeProblem[] = [];
  const report = (severity: TakeProblem['severity'], line: number, message: string): void => {
    problems.push({ severity, line, column: 1, message });
  };

  const header = rows.next().value;
  const badHeader = headerProblem(parseObject(header?.text.trim() ?? ''));
  if (badHeader) report('error', header?.number ?? 1, badHeader);
  for (let next = rows.next().value; next && problems.at(-1)?.severity !== 'error'; ) {
    const { text, number: line } = next;
    next = rows.next().value;
    const record = parseObject(text.trim());
    const schema = SCHEMAS.get(record?.do);
    if (!record && !next) {
      report('warning', line, 'The take is cut off in this line, and plays up to here.');
    } else if (!record || typeof record.do !== 'string') {
      report('error', line, 'Each line of a take is a JSON object with "at" and "do".');
    } else if (!schema) {
      report(
        'warning',
        line,
        `The action ${JSON.stringify(record.do.slice(0, 40))} is unknown, and is skipped.`,
      );
    } else {
      const action = readAction(record, schema);
      if (typeof action === 'string') report('error', line, action);
      else found.push({ action, line });
    }
  }
  found.sort((a, b) => a.action.at - b.action.at);
  return { actions: found.map(({ action }) => action), lines: found.map(({ line }) => line), problems };
}
