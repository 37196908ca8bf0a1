import * as v from 'valibot';
import { fromBase64 } from '../base64.ts';
import { MAX_LEVEL } from '../desk.ts';
import { ID } from './topics.ts';

export const MOST_HOSTS = 64;
export const MOST_CLAIMED = 64;
export const LONGEST_NAME = 64;
export const MOST_PARCEL_BYTES = 2 ** 27;

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const listOf = <Item extends v.GenericSchema>(
  item: Item,
  most: number,
  fewest = 0,
): v.GenericSchema<unknown, readonly v.InferOutput<Item>[]> =>
  v.pipe(v.array(item), v.minLength(fewest), v.maxLength(most));

const finite = v.pipe(v.number(), v.finite());
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const cycle = between(-1e9, 1e9);
const seconds = between(-1e11, 1e11);
const delay = between(0, 60);
const cps = between(1e-9, 1e4);
const id = v.pipe(v.string(), v.regex(ID));
/** These are printed, so they hold nothing that a terminal would obey. */
const line = v.pipe(v.string(), v.maxLength(1000), v.regex(/^\P{Cc}*$/u));
const name = v.pipe(line, v.nonEmpty(), v.maxLength(LONGEST_NAME));

const bytes = v.pipe(
  v.object({ base64: v.pipe(v.string(), v.regex(/^[A-Za-z0-9+/]*={0,2}$/)) }),
  v.transform(({ base64 }): Uint8Array => fromBase64(base64)),
);

const note = v.object({
  sound: v.string(),
  variant: finite,
  pitch: v.optional(finite),
  controls: v.record(v.string(), finite),
});

const trigger = v.object({
  machine: v.string(),
  build: v.string(),
  begin: cycle,
  length: between(0, 1e9),
  note: v.optional(note),
  leaves: v.optional(v.boolean()),
});

const strip = v.object({
  machine: v.string(),
  level: v.optional(between(0, MAX_LEVEL)),
  pan: v.optional(between(0, 1)),
  mute: v.optional(v.boolean()),
  solo: v.optional(v.boolean()),
  delay: v.optional(between(0, 1)),
  reverb: v.optional(between(0, 1)),
});

const anchor = v.object({ cycle, seconds, cps, steadyCps: v.optional(cps) });
const anchors = listOf(anchor, 4096, 1);
const key = { at: cycle, machine: v.string(), key: count };

/** What one host is sent, in order: the bus as it is within the page, with builds cut into parcels. */
const feed = v.variant('type', [
  v.object({ type: v.literal('sync') }),
  v.object({ type: v.literal('mark') }),
  v.object({
    type: v.literal('parcel'),
    id: v.string(),
    size: v.pipe(count, v.maxValue(MOST_PARCEL_BYTES)),
    offset: count,
    bytes,
  }),
  v.object({ type: v.literal('install'), build: v.string() }),
  v.object({ type: v.literal('keep'), parcels: listOf(v.string(), 4096) }),
  v.object({ type: v.literal('start'), run: count, cycle }),
  v.object({ type: v.literal('stop') }),
  v.object({ type: v.literal('timeline'), timeline: v.object({ origin: seconds, anchors }) }),
  v.object({ type: v.literal('phrase'), from: cycle, to: cycle, triggers: listOf(trigger, 16_384) }),
  v.object({
    type: v.literal('roster'),
    machines: listOf(v.string(), 4096),
    builds: listOf(v.string(), 4096),
  }),
  v.object({
    type: v.literal('desk'),
    changes: listOf(v.object({ at: cycle, desk: listOf(strip, 4096) }), 4096),
  }),
  v.object({ type: v.literal('silence'), at: cycle }),
  v.object({ type: v.literal('press'), ...key, build: v.string(), note }),
  v.object({ type: v.literal('release'), ...key }),
  v.object({ type: v.literal('reset'), machine: v.string() }),
]);

/** A screen with no snapshot looks as it did. */
const screens = listOf(
  v.object({
    name: v.string(),
    kind: v.string(),
    peak: between(0, 1e6),
    fault: v.optional(v.string()),
    snapshot: v.optional(v.record(v.string(), v.union([finite, v.string(), bytes]))),
  }),
  MOST_CLAIMED,
);

export const SCHEMAS = {
  stage: {
    state: v.object({
      machines: listOf(v.string(), 4096),
      hosts: listOf(
        v.object({ id, name, machines: listOf(v.string(), 4096), problems: listOf(line, 2 * MOST_CLAIMED) }),
        MOST_HOSTS,
      ),
    }),
    beat: v.object({ rank: finite, heardOffset: v.optional(seconds) }),
    pong: v.object({ sent: seconds, answered: seconds }),
    feed,
    screens,
  },
  host: {
    claim: v.object({ name, machines: listOf(name, MOST_CLAIMED), watches: v.boolean() }),
    ping: v.object({ stage: id, sent: seconds }),
    status: v.object({
      stage: id,
      state: v.picklist(['ready', 'joining', 'mute', 'left']),
      syncs: count,
      fed: count,
      parcels: listOf(v.string(), 4096),
      roundTrip: delay,
      slowTrip: delay,
      clockError: delay,
      lead: between(-60, 60),
      load: between(0, 1e4),
      played: count,
      late: count,
      dropped: count,
      problem: v.optional(line),
    }),
    screens,
  },
};

/** The parcel of a build. Each of its files is a parcel too, so an edit to a script sends no sample again. */
export const MANIFEST = v.object({
  kind: v.string(),
  routines: v.array(v.object({ name: v.string(), source: v.string() })),
  tunes: v.array(
    v.object({
      name: v.string(),
      cycles: finite,
      notes: v.array(v.object({ begin: finite, end: finite, pitch: finite })),
    }),
  ),
  scripts: v.array(v.object({ source: v.string() })),
  files: v.array(v.object({ path: v.string(), parcel: v.string() })),
});

type Schemas = typeof SCHEMAS;

/** The body of each kind of message that a role sends. */
export type Bodies<From extends keyof Schemas> = {
  [Kind in keyof Schemas[From]]: Schemas[From][Kind] extends v.GenericSchema
    ? v.InferOutput<Schemas[From][Kind]>
    : never;
};

export type Feed = Bodies<'stage'>['feed'];
export type StageState = Bodies<'stage'>['state'];
export type Claim = Bodies<'host'>['claim'];
export type Status = Bodies<'host'>['status'];
export type Screen = Bodies<'host'>['screens'][number];

/** Any text as a `line`. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').slice(0, 1000);
