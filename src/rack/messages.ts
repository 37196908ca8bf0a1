import type { BusMessage, Install } from '../bus/messages.ts';

/** A build as the audio thread gets it: assembled and translated. */
export interface Build {
  readonly build: string;
  readonly kind: string;
  readonly program: unknown;
}

export type RackMessage = Exclude<BusMessage, Install> | ({ readonly type: 'install' } & Build);
