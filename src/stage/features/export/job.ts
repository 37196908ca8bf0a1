import type { SetFile } from '../../../bus/setup.ts';
import type { Action } from '../../../sequencer/action.ts';

/** `length` makes no file, and only measures. */
export type Product = 'mix' | 'stems' | 'midi' | 'length';

export interface Job {
  readonly make: Product;
  readonly actions: readonly Action[];
  readonly files: readonly SetFile[];
  /** The running order or the take, once, unless given. */
  readonly cycles?: number;
  readonly sampleRate?: number;
  readonly tailSeconds?: number;
}

export interface Output {
  /** The machine, for a stem that comes by itself. */
  readonly part?: string;
  readonly extension: string;
  readonly content: Blob;
}

export interface Result {
  readonly cycles: number;
  readonly seconds: number;
  readonly outputs: readonly Output[];
  readonly warnings: readonly string[];
}

export interface ToExporter {
  readonly job: Job;
  /** The scratch folder that it may fill. */
  readonly folder: string;
}

export type FromExporter =
  { readonly progress: number } | { readonly result: Result } | { readonly error: string };
