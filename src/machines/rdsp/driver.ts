import type { Note } from '../../bus/note.ts';
import type { SetFile } from '../../bus/setup.ts';
import type { Inspection, Machine, Snapshot, Timing } from '../machine.ts';
import { RateConverter } from '../signal/rate-converter.ts';
import { freestChannel } from './allocate.ts';
import { Chip } from './chip/chip.ts';
import { type Sound, UNSET } from './chip/sound.ts';
import { CHIP_RATE, QUEUE_LENGTH } from './chip/units.ts';
import { inspectionOf } from './inspection.ts';
import { soundOfNote } from './notes.ts';
import type { Program } from './program.ts';
import { Recorder } from './recorder.ts';
import { capture } from './screen/capture.ts';
import { Scope } from './screen/scope.ts';
import { ScriptRunner } from './script-runner.ts';

/** The chip's full scale is 2, so that chords have room in 16 bits. */
const DAC_GAIN = 2 / 32_768;

type Event = { readonly frame: number } & (
  | { readonly do: 'play'; readonly sound: Sound }
  | { readonly do: 'release'; readonly key: number }
  | { readonly do: 'load'; readonly program: Program; readonly groupSizes: Uint8Array }
);

/** Gives notes and scripts to the chip on their exact frame, and brings its sound to the output's rate. */
export class Driver implements Machine<Program> {
  fault: string | undefined;
  private readonly chip: Chip = new Chip((kind, number) => {
    this.fault =
      kind === 'empty sample'
        ? `Sample ${number} is empty. Load it in a script, with *rload ${number} file.wav`
        : `Channel ${number} has ${QUEUE_LENGTH} sounds waiting, so another was dropped.`;
  });
  private readonly recorder = new Recorder((message) => {
    this.fault = message;
  });
  private readonly runner = new ScriptRunner(this.chip, this.recorder);
  private readonly scope = new Scope();
  private readonly converter: RateConverter;
  /** In order of time, in the chip's frames. */
  private readonly events: Event[] = [];
  private programId: string | undefined;
  private claimed = 0;

  constructor(sampleRate: number) {
    this.converter = new RateConverter(CHIP_RATE, sampleRate, (left, right, start, end) =>
      this.run(left, right, start, end),
    );
  }

  load(program: Program, frame: number): void {
    if (program.id === this.programId) return;
    this.programId = program.id;
    this.fault = undefined;
    this.events.push({
      frame: this.chipFrame(frame),
      do: 'load',
      program,
      groupSizes: program.groupSizes.slice(),
    });
  }

  trigger(note: Note, timing: Timing): void {
    this.fault = undefined;
    this.events.push({ frame: this.chipFrame(timing.frame), do: 'play', sound: soundOfNote(note, timing) });
  }

  release(key: number, frame: number): void {
    if (key !== 0) this.events.push({ frame: this.chipFrame(frame), do: 'release', key });
  }

  silence(): void {
    for (const event of this.events.splice(0)) if (event.do === 'load') this.act(event);
    this.recorder.stop();
    this.runner.skipSounds();
    this.chip.silence();
  }

  render(left: Float32Array, right: Float32Array): void {
    this.converter.render(left, right);
  }

  snapshot(): Snapshot {
    return capture(this.chip, this.runner, this.recorder, this.scope, this.fault);
  }

  inspect(): Inspection {
    return inspectionOf(this.chip, this.runner);
  }

  takeSavedFile(): SetFile | undefined {
    return this.recorder.take();
  }

  takePrinted(): string | undefined {
    return this.runner.takeListing();
  }

  private chipFrame(frame: number): number {
    return Math.round(this.converter.chipFrameAt(frame));
  }

  private run(toLeft: Float32Array, toRight: Float32Array, start: number, end: number): void {
    const { chip } = this;
    const { left, right } = chip;
    for (let to = start; to < end; ) {
      const frames = chip.render(Math.min(end - to, this.actOnDue() - chip.frame));
      this.recorder.hear(left, right, frames);
      this.scope.hear(left, right, frames);
      for (let at = 0; at < frames; at++, to++) {
        toLeft[to] = left[at] * DAC_GAIN;
        toRight[to] = right[at] * DAC_GAIN;
      }
    }
  }

  /** Gives the frame of the next thing to do. A script goes before the notes of its instant, which may need it. */
  private actOnDue(): number {
    const { events, runner, chip } = this;
    let wakeAt = runner.advance();
    while (events.length > 0 && events[0].frame <= chip.frame) {
      this.act(events[0]);
      events.shift();
      wakeAt = runner.advance();
    }
    return events.length > 0 ? Math.min(wakeAt, events[0].frame) : wakeAt;
  }

  private act(event: Event): void {
    const { chip } = this;
    if (event.do === 'play') {
      const { channel } = event.sound;
      if (channel !== UNSET) this.claimed |= 1 << channel;
      chip.play(event.sound, channel === UNSET ? freestChannel(chip, this.claimed) : channel);
    } else if (event.do === 'release') {
      for (const channel of chip.channels) {
        if (channel.sound.key === event.key) channel.letGo();
      }
    } else {
      chip.resetSettings();
      chip.queues.expect(event.groupSizes);
      this.claimed = event.program.claimed;
      this.runner.begin(event.program.steps);
    }
  }
}
