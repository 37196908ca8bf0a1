import type { SetupPlace } from '../../builder.ts';
import type { Sound } from '../chip/sound.ts';
import type { Command } from '../program.ts';
import type { Arguments } from './arguments.ts';

/** What a statement asks for. Those that are not yet commands need the files, or the statements around them. */
export type Request =
  | Exclude<Command, { do: 'sound' | 'envelope' }>
  | { readonly do: 'sound'; readonly sound: Sound; readonly isSynchronised: boolean }
  | {
      readonly do: 'define';
      readonly number: number;
      readonly name: string;
      readonly bytes: readonly number[];
    }
  | { readonly do: 'load'; readonly number: number; readonly path: string; readonly place: SetupPlace }
  | { readonly do: 'loop'; readonly number: number; readonly from: number; readonly to: number }
  | { readonly do: 'list' };

export interface Statement {
  readonly request: Request;
  readonly place: SetupPlace;
  readonly text: string;
}

/** Each key is how the statement is written, and begins with its name. */
export type Forms = Readonly<Record<string, (given: Arguments) => Request>>;
