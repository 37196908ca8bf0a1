import type { SetFile } from '../../../bus/setup.ts';
import { BuildError, type SetupPlace } from '../../builder.ts';
import { envelopeOf } from '../chip/envelope.ts';
import { type Sound, UNSET } from '../chip/sound.ts';
import { CHANNELS, QUEUE_LENGTH } from '../chip/units.ts';
import type { Command, Program, Step } from '../program.ts';
import { MOST_STATEMENTS, TOO_LONG } from './parse.ts';
import { type LoadedFile, loadFile, looped, oneShot } from './samples.ts';
import { listEnvelope } from './star-commands.ts';
import type { Request, Statement } from './statement.ts';
import { WavError } from './wav.ts';

/** For all of a machine's files together: 26 MB. */
const SAMPLE_MEMORY_SECONDS = 300;
const SHOWN_LETTERS = 60;

/** Follows a script from the top, with its files, and turns what it asks for into commands. */
class Linker {
  readonly loaded = new Map<string, LoadedFile>();
  /** The channels of each synchronised group. */
  readonly groups: Set<number>[] = [];
  claimed = 0;
  private readonly files: readonly SetFile[];
  private readonly samples = new Map<number, LoadedFile>();
  private readonly listing = new Map<number, string>();
  private readonly queued = new Array<number>(CHANNELS).fill(0);
  private freeSeconds = SAMPLE_MEMORY_SECONDS;

  constructor(files: readonly SetFile[]) {
    this.files = files;
  }

  commandOf({ request, place }: Statement): Command {
    if ('channel' in request) this.claimed |= 1 << request.channel;
    if (request.do === 'wait' || request.do === 'stop') this.queued.fill(0);
    switch (request.do) {
      case 'sound':
        return { do: 'sound', sound: this.placed(request.sound, request.isSynchronised, place) };
      case 'define':
        this.listing.set(request.number, listEnvelope(request.number, request.name, request.bytes));
        return { do: 'envelope', number: request.number, envelope: envelopeOf(request.name, request.bytes) };
      case 'list': {
        const lines = [...this.listing].sort(([first], [second]) => first - second).map(([, line]) => line);
        return { do: 'print', lines: lines.length > 0 ? lines : ['No envelopes are defined.'] };
      }
      case 'load': {
        const file = this.file(request.path, request.place);
        this.samples.set(request.number, file);
        return { do: 'sample', number: request.number, sample: oneShot(file) };
      }
      case 'loop':
        return this.loop(request, place);
      default:
        return request;
    }
  }

  /** Synchronised sounds make one group until a channel comes up again. */
  private placed(sound: Sound, isSynchronised: boolean, place: SetupPlace): Sound {
    const { channel } = sound;
    this.claimed |= 1 << channel;
    if (sound.sample !== UNSET) this.sample(sound.sample, place);
    this.queued[channel] = sound.isQueued ? this.queued[channel] + 1 : 0;
    if (this.queued[channel] > QUEUE_LENGTH) {
      throw new BuildError(`Channel ${channel}'s queue is full: it holds ${QUEUE_LENGTH} sounds.`, place);
    }
    if (!isSynchronised) return sound;
    if (this.groups.at(-1)?.has(channel) ?? true) this.groups.push(new Set());
    this.groups.at(-1)?.add(channel);
    return { ...sound, group: this.groups.length - 1 };
  }

  private loop({ number, from, to }: Extract<Request, { do: 'loop' }>, place: SetupPlace): Command {
    const file = this.sample(number, place);
    if (from > file.fileFrames) {
      throw new BuildError(
        `Sample ${number} has ${file.fileFrames} frames, so it cannot loop at ${from}.`,
        place,
      );
    }
    return { do: 'sample', number, sample: from === to ? oneShot(file) : looped(file, from, to) };
  }

  private sample(number: number, place: SetupPlace): LoadedFile {
    const file = this.samples.get(number);
    if (file) return file;
    throw new BuildError(`Sample ${number} is empty. Load it first, with *rload ${number} file.wav`, place);
  }

  private file(path: string, place: SetupPlace): LoadedFile {
    const known = this.loaded.get(path);
    if (known) return known;
    const bytes = this.files.find((file) => file.path === path)?.bytes;
    if (!bytes) throw new BuildError(`There is no file called '${path}' beside this set.`, place);
    try {
      const file = loadFile(bytes, this.freeSeconds);
      this.freeSeconds -= file.fileFrames / file.fileRate;
      this.loaded.set(path, file);
      return file;
    } catch (error) {
      throw error instanceof WavError
        ? new BuildError(`Cannot load '${path}': ${error.message}.`, place)
        : error;
    }
  }
}

export function link(statements: readonly Statement[], files: readonly SetFile[], source: string): Program {
  if (statements.length > MOST_STATEMENTS) throw new BuildError(TOO_LONG, statements[MOST_STATEMENTS].place);
  const linker = new Linker(files);
  const steps: Step[] = statements.map((statement) => ({
    command: linker.commandOf(statement),
    text: statement.text.slice(0, SHOWN_LETTERS),
  }));
  // The effects start switched on for the sake of patterns. A script that routes channels starts as the manual does.
  if (steps.some(({ command }) => command.do === 'send')) {
    steps.unshift({ command: { do: 'effects', switches: 0 }, text: '*rfx 4' });
  }
  return {
    id: [...[...linker.loaded.values()].map(({ checksum }) => checksum), source].join(),
    steps,
    groupSizes: Uint8Array.from(linker.groups, (group) => group.size),
    claimed: linker.claimed,
  };
}
