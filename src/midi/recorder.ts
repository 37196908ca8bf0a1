import type { Note } from '../bus/note.ts';
import { noteName } from '../machines/signal/pitch.ts';
import type { KeyGesture } from './keyboard.ts';

const STEPS_PER_BAR = 16;
const STEPS_PER_BEAT = 4;

interface Played {
  readonly machine: string;
  readonly note: Note;
  readonly step: number;
  steps: number;
}

function wordOf({ sound, variant, pitch }: Note): string {
  if (pitch === undefined) return variant > 0 ? `${sound}:${variant}` : sound;
  return noteName(pitch).toLowerCase();
}

/** A note is tied over until it ends, the next one begins, or the bar is over. */
function barOf(notes: readonly Played[], bar: number): string {
  let tiedUntil = 0;
  const steps = Array.from({ length: STEPS_PER_BAR }, (_, index) => {
    const here = notes.filter(({ step }) => step === bar * STEPS_PER_BAR + index);
    if (here.length === 0) return index < tiedUntil ? '_' : '~';
    tiedUntil = index + Math.max(...here.map(({ note, steps }) => (note.pitch === undefined ? 1 : steps)));
    const words = [...new Set(here.map(({ note }) => wordOf(note)))];
    return words.length > 1 ? `[${words.join(',')}]` : words[0];
  });
  return steps
    .map((step, index) => (index > 0 && index % STEPS_PER_BEAT === 0 ? ` ${step}` : step))
    .join(' ');
}

/** A step sequencer for keyboards: it loops over some bars, and writes what it was played as patterns. */
export class Recorder {
  private readonly bars: number;
  private readonly played: Played[] = [];
  private readonly down = new Map<number, { readonly played: Played; readonly cycle: number }>();

  constructor(bars: number) {
    this.bars = bars;
  }

  hear(gesture: KeyGesture, cycle: number): void {
    const pressed = this.down.get(gesture.key);
    this.down.delete(gesture.key);
    if (pressed) pressed.played.steps = Math.max(1, Math.round((cycle - pressed.cycle) * STEPS_PER_BAR));
    if (gesture.do === 'release') return;
    const loop = this.bars * STEPS_PER_BAR;
    const step = ((Math.round(cycle * STEPS_PER_BAR) % loop) + loop) % loop;
    const played = { machine: gesture.machine, note: gesture.note, step, steps: 1 };
    this.played.push(played);
    this.down.set(gesture.key, { played, cycle });
  }

  /** An expression for each sound that was played. */
  patterns(): string[] {
    const voiceOf = ({ machine, note }: Played): string => `${machine} ${note.sound}`;
    return [...new Set(this.played.map(voiceOf))].map((voice) => {
      const notes = this.played.filter((played) => voiceOf(played) === voice);
      const bars = Array.from({ length: this.bars }, (_, bar) => barOf(notes, bar));
      const steps = bars.length === 1 ? bars[0] : `<${bars.map((bar) => `[${bar}]`).join(' ')}>`;
      const [{ machine, note }] = notes;
      const pattern = note.pitch === undefined ? `s("${steps}")` : `note("${steps}").s("${note.sound}")`;
      return `${pattern}.to(${machine})`;
    });
  }
}
