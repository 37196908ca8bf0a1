import * as v from 'valibot';
import { fromBase64, toBase64 } from '../../../../bus/base64.ts';
import { MAX_LEVEL } from '../../../../bus/desk.ts';
import type { Moment, Sample, SavedSet, SavedTake } from './database.ts';

/** A whole library, as it is exported. */
export interface Archive {
  readonly sets: SavedSet[];
  readonly history: Moment[];
  readonly samples: Sample[];
  readonly takes: (SavedTake & { readonly text: string })[];
}

const ARCHIVE_VERSION = 1;
const HEADER = { busker: 'library', version: ARCHIVE_VERSION };

const text = v.string('must be text');
const number = v.pipe(v.number('must be a number'), v.finite('must be a number'));
const flag = v.boolean('must be true or false');
const upTo = (most: number): v.GenericSchema<number> =>
  v.pipe(number, v.minValue(0, 'must not be negative'), v.maxValue(most, `must be at most ${most}`));
const { entries: strip } = v.partial(
  v.object({ level: upTo(MAX_LEVEL), pan: upTo(1), mute: flag, solo: flag, delay: upTo(1), reverb: upTo(1) }),
);
const place = v.object({
  desk: v.array(v.object({ machine: text, ...strip })),
  muted: v.array(text),
  soloed: v.array(text),
  hold: flag,
  scene: v.optional(text),
});
const bytes = v.pipe(
  text,
  v.check((base64) => base64.length % 4 === 0 && !/[^\w+/=]|_|=[^=]|===/.test(base64), 'must be base64'),
  v.transform(fromBase64),
);

const LINE = v.variant(
  'is',
  [
    v.object({
      is: v.literal('set'),
      id: text,
      name: text,
      source: text,
      modified: number,
      used: number,
      deleted: v.optional(number),
      place: v.optional(place),
    }),
    v.object({
      is: v.literal('moment'),
      set: text,
      time: number,
      source: text,
      outcome: v.picklist(['played', 'failed', 'replaced'], 'must be played, failed or replaced'),
    }),
    v.object({ is: v.literal('sample'), path: text, bytes }),
    v.object({
      is: v.literal('take'),
      id: text,
      name: text,
      started: number,
      from: number,
      to: number,
      seconds: number,
      text,
    }),
    v.object({ is: v.literal('end') }),
  ],
  'must be set, moment, sample, take or end',
);

/** JSON Lines. The last line marks the end, so that a file cut short is known to be. */
export function formatArchive({ sets, history, samples, takes }: Archive): Blob {
  const lines = [
    HEADER,
    ...sets.map(({ synced: _synced, ...set }) => ({ is: 'set', ...set })),
    ...history.map((moment) => ({ is: 'moment', ...moment })),
    ...samples.map(({ path, bytes }) => ({ is: 'sample', path, bytes: toBase64(bytes) })),
    ...takes.map((take) => ({ is: 'take', ...take })),
    { is: 'end' },
  ];
  return new Blob(lines.map((line) => `${JSON.stringify(line)}\n`));
}

function parseJson(row: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(row) ?? undefined;
  } catch {
    return undefined;
  }
}

export const looksLikeArchive = (source: string): boolean =>
  /^\s*\{[^\n]*"busker"\s*:\s*"library"/.test(source.slice(0, 200));

function readLine(row: string, line: number): v.InferOutput<typeof LINE> {
  const record = parseJson(row);
  if (!record) throw new Error(`Line ${line} is cut off, or is not JSON.`);
  const result = v.safeParse(LINE, record);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? 'is missing' : issue.message;
  throw new Error(`In line ${line}, "${v.getDotPath(issue) ?? 'is'}" ${fault}.`);
}

/** Throws at the first fault, naming its line. */
export function parseArchive(source: string): Archive {
  const [header, ...rows] = source
    .split('\n')
    .map((row, index) => ({ row: row.trim(), line: index + 1 }))
    .filter(({ row }) => row !== '');
  const { busker, version } = parseJson(header?.row ?? '') ?? {};
  if (busker !== 'library') {
    throw new Error(`An exported library begins with the line ${JSON.stringify(HEADER)}.`);
  }
  if (version !== ARCHIVE_VERSION) {
    throw new Error(
      `It is version ${JSON.stringify(version)}, and this Busker reads version ${ARCHIVE_VERSION}.`,
    );
  }
  const lines = rows.map(({ row, line }) => readLine(row, line));
  if (lines.at(-1)?.is !== 'end') throw new Error('It is cut short: its last line is missing.');
  const only = <Kind>(kind: string): Kind[] =>
    lines.filter(({ is }) => is === kind).map(({ is: _is, ...record }) => record as Kind);
  return { sets: only('set'), history: only('moment'), samples: only('sample'), takes: only('take') };
}
