import type { SetFile } from '../../bus/setup.ts';
import { BLOCK_FRAMES } from '../../machines/machine.ts';
import type { RackMessage } from '../../rack/messages.ts';
import type { RackReport } from '../../rack/report.ts';
import type { Launch, TransportEvents } from '../../sequencer/transport.ts';

export const PROCESSOR_NAME = 'busker-rack';

/** A run starts on the edge of a block, as a render does, so that a take's render gives the very same samples. */
export function nextBlockEdge(seconds: number, sampleRate: number): number {
  const blockSeconds = BLOCK_FRAMES / sampleRate;
  return Math.ceil(seconds / blockSeconds) * blockSeconds;
}

export interface WarmUp {
  readonly type: 'warm-up';
  readonly kind: string;
  readonly program: unknown;
  readonly sounds: readonly string[];
}

export type ToWorklet =
  | RackMessage
  | WarmUp
  | { readonly type: 'ask-time' }
  /** Its timeline counts from the moment that the worklet reads it. */
  | ({ readonly type: 'launch' } & Launch)
  | { readonly type: 'inspect'; readonly machine: string | undefined }
  /** The machine for each channel of the worklet's second output. */
  | { readonly type: 'direct-outputs'; readonly machines: readonly string[] };

/** `horizon` is the time up to which the rack's machines are committed. */
export type FromWorklet =
  | { readonly type: 'time'; readonly horizon: number }
  | ({ readonly type: 'launched' } & Launch)
  | { readonly type: 'report'; readonly horizon: number; readonly report: RackReport }
  | { readonly type: 'file'; readonly file: SetFile };

/** A message as it crosses the port, with `Date.now()` as it left. */
export type Posted = FromWorklet & { readonly postedAt: number };

/** Any longer, and it is the system's clock that has been set. */
const LONGEST_WAIT_SECONDS = 2;

/** The rack plays on while its answer waits for a busy worker, and a gesture stamped with the old time would come too late. */
export function upToDate(message: Posted, now: number): FromWorklet {
  if (message.type !== 'time') return message;
  const waited = Math.min(LONGEST_WAIT_SECONDS, Math.max(0, now - message.postedAt) / 1000);
  return { type: 'time', horizon: message.horizon + waited };
}

export interface EngineEvents extends TransportEvents {
  report: RackReport;
  /** A machine has saved a file. */
  file: SetFile;
  /** A set has asked for a file by this name, whether or not it was there. */
  fileWanted: string;
  /** Something that the performer should know, in plain words. */
  notice: string;
}

/** The audio device, as the worker needs to know it. */
export interface Device {
  readonly sampleRate: number;
  /** How much the browser renders at a time, in seconds. */
  readonly bufferSeconds: number;
}

export type ToWorker =
  | { readonly type: 'connect'; readonly port: MessagePort; readonly device: Device }
  | {
      readonly type: 'call';
      readonly id: number;
      readonly service: string;
      readonly method: string;
      readonly parameters: unknown[];
    };

export type FromWorker =
  | { readonly type: 'event'; readonly service: string; readonly name: string; readonly event: unknown }
  | { readonly type: 'answer'; readonly id: number; readonly result?: unknown; readonly error?: string };

/** What the worker's methods look like from the page. */
export type Remote<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends (...parameters: infer Parameters) => infer Result
    ? (...parameters: Parameters) => Promise<Awaited<Result>>
    : never;
};
