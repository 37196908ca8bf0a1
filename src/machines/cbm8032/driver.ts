import type { Note } from '../../bus/note.ts';
import { hex } from '../../chips/hex.ts';
import { BLOCK_FRAMES, type Inspection, type Machine, type Snapshot, type Timing } from '../machine.ts';
import { STEP_DELAY_FRAMES } from '../signal/step-response.ts';
import { type Cue, endOf, joinVoices, latchesOf, leadOf } from './cue.ts';
import { Computer } from './hardware/computer.ts';
import type { Latches } from './hardware/latches.ts';
import { CLOCK_HZ, COMMANDS } from './hardware/memory-map.ts';
import type { SoundCard } from './hardware/sound-card.ts';
import type { Program } from './program.ts';

/** A note that follows another more closely than this is not drawn: it would take more time than it has. */
const HURRY_CYCLES = 12_000;
/** In a stream too fast even for that, notes are left out so that each of the rest sounds this long. */
const SHORTEST_SOUND_CYCLES = 400;

const LOAD_WINDOW_CYCLES = CLOCK_HZ / 2;
const INSPECTED_BYTES = 48;

/** A cue, with all that `render` needs worked out beforehand. */
interface Call {
  readonly cue: Cue;
  readonly nmi: number;
  latches: Latches;
}

/** The sequencer's end of the cable: it raises each note's NMI early by the routine's lead. */
export class Driver implements Machine<Program> {
  private readonly computer: Computer;
  private readonly card: SoundCard | undefined;
  private readonly cyclesPerFrame: number;
  private program: Program;
  private frames = 0;

  /** In order of onset. */
  private readonly calls: Call[] = [];
  private sounding: Cue | undefined;

  private busyShare = 0;
  private idleBefore = 0;

  constructor(program: Program, sampleRate: number, card?: SoundCard) {
    this.computer = new Computer(program, card);
    this.card = card;
    this.cyclesPerFrame = CLOCK_HZ / sampleRate;
    this.program = program;
  }

  get fault(): string | undefined {
    return this.computer.fault;
  }

  /** The board takes the program with the next note, so whatever is ringing rings on. */
  load(program: Program): void {
    this.program = program;
  }

  trigger(note: Note, { frame, seconds, key }: Timing): void {
    const { program, calls } = this;
    const slot = program.routines.findLastIndex(({ name }) => name === note.sound);
    if (slot < 0) return;

    const onset = (frame - STEP_DELAY_FRAMES) * this.cyclesPerFrame;
    const voice = { key, pitch: note.pitch, ends: onset + seconds * CLOCK_HZ };
    const index = calls.findLastIndex(({ cue }) => cue.onset <= onset);
    const before = index < 0 ? this.sounding : calls[index].cue;
    const voices = before ? joinVoices(before, slot, voice, onset) : [voice];

    if (index >= 0 && before?.onset === onset) {
      calls[index] = callFor({ program, slot, note, voices, onset, hurried: before.hurried });
      return;
    }
    const hurried = before !== undefined && Math.abs(onset - before.onset) < HURRY_CYCLES;
    const call = callFor({ program, slot, note, voices, onset, hurried });
    const smothers =
      hurried && before.hurried && key === 0 && call.nmi < before.onset + SHORTEST_SOUND_CYCLES;
    if (!smothers) calls.splice(index + 1, 0, call);
  }

  release(key: number, frame: number): void {
    const cycle = frame * this.cyclesPerFrame;
    for (const call of this.calls) {
      if (endVoice(call.cue, key, cycle)) call.latches = latchesOf(call.cue);
    }
    if (this.sounding && endVoice(this.sounding, key, cycle)) this.computer.closeGate(endOf(this.sounding));
  }

  silence(): void {
    this.calls.length = 0;
    this.sounding = undefined;
    this.computer.send(COMMANDS.ALL_OFF);
  }

  render(left: Float32Array, right: Float32Array): void {
    const { computer, calls } = this;
    this.frames += BLOCK_FRAMES;
    const end = this.frames * this.cyclesPerFrame;
    while (calls.length > 0 && calls[0].nmi < end) {
      const { cue, nmi, latches } = calls[0];
      calls.shift();
      computer.runUntil(nmi);
      computer.sendNote(cue.program, latches, leadOf(cue));
      this.sounding = cue;
    }
    computer.runFor(Math.ceil(end - computer.now));
    this.measureLoad();

    if (this.card) {
      this.card.finishBlock(left, right);
    } else {
      left.fill(0);
      right.fill(0);
    }
  }

  snapshot(): Snapshot {
    return { screen: this.computer.picture.slice(), fault: this.fault ?? '' };
  }

  inspect(): Inspection {
    const { a, x, y, s, p, pc, memory } = this.computer.cpu;
    const bytes = Object.entries({ A: a, X: x, Y: y, S: s, P: p });
    return {
      registers: [
        { name: 'PC', value: `$${hex(pc, 4)}` },
        ...bytes.map(([name, value]) => ({ name, value: `$${hex(value, 2)}` })),
      ],
      address: pc,
      code: [...memory.subarray(pc, pc + INSPECTED_BYTES)],
      load: this.busyShare,
    };
  }

  private measureLoad(): void {
    const cycles = BLOCK_FRAMES * this.cyclesPerFrame;
    const busy = Math.max(0, 1 - (this.computer.idleCycles - this.idleBefore) / cycles);
    this.idleBefore = this.computer.idleCycles;
    this.busyShare += ((busy - this.busyShare) * cycles) / LOAD_WINDOW_CYCLES;
  }
}

function callFor(cue: Cue): Call {
  return { cue, nmi: Math.round(cue.onset - leadOf(cue)), latches: latchesOf(cue) };
}

/** Says whether the cue has a voice on that key. */
function endVoice({ voices }: Cue, key: number, cycle: number): boolean {
  const held = voices.filter((voice) => voice.key === key);
  for (const voice of held) voice.ends = Math.min(voice.ends, cycle);
  return held.length > 0;
}
