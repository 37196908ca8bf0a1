import type { Chip } from './chip/chip.ts';
import type { Command, Step } from './program.ts';
import type { Recorder } from './recorder.ts';

/** Gives a script's commands to the chip, each at its time. */
export class ScriptRunner {
  steps: readonly Step[] = [];
  /** How many of them have run. */
  done = 0;
  /** What `*rlist` last printed, and when. */
  listing: readonly string[] = [];
  listedAt = 0;
  private readonly chip: Chip;
  private readonly recorder: Recorder;
  private isListingNew = false;
  private wakeAt = Number.POSITIVE_INFINITY;

  constructor(chip: Chip, recorder: Recorder) {
    this.chip = chip;
    this.recorder = recorder;
  }

  begin(steps: readonly Step[]): void {
    this.steps = steps;
    this.done = 0;
    this.listing = [];
    this.wakeAt = this.chip.frame;
  }

  /** Plays no more of the script's sounds. Its settings are all made, since later notes count on them. */
  skipSounds(): void {
    for (; this.done < this.steps.length; this.done++) {
      const { command } = this.steps[this.done];
      if (command.do !== 'sound' && command.do !== 'listen') this.execute(command);
    }
  }

  /** Runs what is due, and gives the frame at which more will be. */
  advance(): number {
    while (this.done < this.steps.length) {
      if (this.wakeAt > this.chip.frame) return this.wakeAt;
      this.execute(this.steps[this.done++].command);
    }
    return Number.POSITIVE_INFINITY;
  }

  takeListing(): string | undefined {
    if (!this.isListingNew) return undefined;
    this.isListingNew = false;
    return this.listing.join('\n');
  }

  private execute(command: Command): void {
    const { chip, recorder } = this;
    const { bus, channels } = chip;
    switch (command.do) {
      case 'sound':
        chip.play(command.sound, command.sound.channel);
        break;
      case 'envelope':
        chip.envelopes[command.number] = command.envelope;
        break;
      case 'sample':
        chip.samples[command.number] = command.sample;
        break;
      case 'bell':
        chip.bell = command.number;
        break;
      case 'filter':
        channels[command.channel].settings.cutoff = command.cutoff;
        channels[command.channel].settings.resonance = command.resonance;
        break;
      case 'pan':
        channels[command.channel].settings.pan = command.pan;
        break;
      case 'send':
        channels[command.channel].settings.send = command.send;
        break;
      case 'send none':
        for (const { settings } of channels) settings.send = 0;
        break;
      case 'effects':
        bus.switches = command.switches;
        break;
      case 'chorus':
        bus.chorus.rate = command.rate;
        bus.chorus.depth = command.depth;
        break;
      case 'delay':
        bus.delay.centiseconds = command.centiseconds;
        bus.delay.feedback = command.feedback;
        break;
      case 'reverb':
        bus.reverb.space = command.space;
        break;
      case 'volume':
        chip.volume = command.volume;
        break;
      case 'start':
        chip.isRunning = true;
        break;
      case 'stop':
        chip.isRunning = false;
        chip.silence();
        break;
      case 'wait':
        this.wakeAt = chip.frame + command.frames;
        break;
      case 'listen':
        recorder.listen(command.frames);
        break;
      case 'stop listening':
        recorder.stop();
        break;
      case 'save':
        recorder.save(command.path);
        break;
      case 'print':
        this.listing = command.lines;
        this.listedAt = chip.frame;
        this.isListingNew = true;
        break;
    }
  }
}
