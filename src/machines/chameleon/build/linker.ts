import type { Routine, Setup } from '../../../bus/setup.ts';
import type { Assembly } from '../../../chips/assembly/assemble.ts';
import type { Segment } from '../../../chips/assembly/image.ts';
import { assemble } from '../../../chips/dsp56300/assembler.ts';
import { translate } from '../../../chips/dsp56300/translator/translate.ts';
import { checkRoom, includeFrom, kernelSymbol } from '../../firmware.ts';
import { CONTROL_WORDS, MEMORY, SLOTS } from '../hardware/memory-map.ts';
import { LANDMARKS, type Program } from '../program.ts';
import { type Addresses, type AssembledSound, assembleSound } from './sound-assembler.ts';
import { KERNEL_FILES } from './sources.ts';
import { EXPORTS, KERNEL_SYMBOLS, PRESET_SYMBOLS } from './symbols.ts';

const START: Addresses = { p: MEMORY.SOUNDS, x: MEMORY.SOUNDS, y: MEMORY.SOUNDS };

const inY = (start: number, words: readonly number[]): Segment => ({
  space: 'y',
  start,
  words: Uint32Array.from(words),
});

/** Assembles the kernel once, and then any number of routines against it, the built-in sounds first. */
export class Linker {
  private readonly kernel: Assembly;
  private readonly symbols: ReadonlyMap<string, number>;
  private readonly defaults: readonly number[];
  private readonly builtIn: readonly AssembledSound[];

  constructor(builtIn: readonly Routine[]) {
    this.kernel = assemble(" include 'kernel.asm'", {
      symbols: new Map([...KERNEL_SYMBOLS, ['BUILT_IN_SOUNDS', builtIn.length]]),
      include: includeFrom(KERNEL_FILES),
    });
    this.symbols = new Map([...PRESET_SYMBOLS, ...EXPORTS.map((name) => [name, this.symbol(name)] as const)]);
    const defaults = { name: 'defaults', source: KERNEL_FILES.get('defaults.asm') ?? '' };
    const zeros = new Array<number>(CONTROL_WORDS.size).fill(0);
    [this.defaults] = assembleSound(defaults, START, this.symbols, zeros).presets;
    this.builtIn = this.append([], builtIn);
  }

  link({ routines }: Setup): Program {
    checkRoom(routines, SLOTS - 1 - this.builtIn.length);
    const sounds = this.append(this.builtIn, routines);
    const tables = this.tablesOf(sounds);
    const linked = { ...this.kernel, segments: [...this.kernel.segments, ...tables] };
    const isConstant = ({ space, start }: Segment): boolean =>
      space === 'p' || (start >= this.symbol('TABLES') && (space === 'y' || start < MEMORY.FIRST_VOICE));
    return {
      chip: translate(linked, ...sounds.map(({ assembly }) => assembly)),
      sounds: sounds.map(({ name, presets, from, to }) => ({
        name,
        variants: presets.length,
        start: from.p,
        end: to.p,
      })),
      builtInSounds: this.builtIn.length,
      constants: [linked, ...this.builtIn.map(({ assembly }) => assembly)]
        .flatMap(({ segments }) => segments)
        .filter(isConstant),
      landmarks: Object.fromEntries(
        LANDMARKS.map((name) => [name, this.symbol(name)]),
      ) as Program['landmarks'],
    };
  }

  private append(before: readonly AssembledSound[], routines: readonly Routine[]): AssembledSound[] {
    const sounds = [...before];
    for (const routine of routines) {
      sounds.push(assembleSound(routine, sounds.at(-1)?.to ?? START, this.symbols, this.defaults));
    }
    return sounds;
  }

  private tablesOf(sounds: readonly AssembledSound[]): Segment[] {
    const directory: number[] = [];
    const presets: number[] = [];
    for (let slot = 0; slot < SLOTS; slot++) {
      const sound = sounds.at(slot);
      directory.push(sound?.from.p ?? this.symbol('do_nothing'), MEMORY.PRESETS + presets.length);
      presets.push(...(sound?.presets.flat() ?? []));
    }
    return [inY(MEMORY.DIRECTORY, directory), inY(MEMORY.PRESETS, presets)];
  }

  private symbol(name: string): number {
    return kernelSymbol(this.kernel.symbols, name);
  }
}
