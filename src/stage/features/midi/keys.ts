import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { cycleAt } from '../../../bus/timeline.ts';
import { Keyboard, type KeyGesture } from '../../../midi/keyboard.ts';
import { Recorder } from '../../../midi/recorder.ts';
import { type Voice, voiceOn, voicesOf } from '../../../midi/voices.ts';
import type { Stage } from '../../shell/stage.ts';
import { assignments, recordedBars } from './settings.ts';

/** Plays what keyboards send, and records it into the text. */
export class Keys {
  readonly voices: ReadonlySignal<readonly Voice[]>;
  readonly recorder: Signal<Recorder | undefined> = signal(undefined);
  private readonly stage: Stage;
  private readonly keyboard: Keyboard;
  /** While stopped, the first note of a recording is its downbeat. */
  private downbeat: number | undefined;

  constructor(stage: Stage) {
    this.stage = stage;
    this.voices = computed(() => voicesOf(stage.heard.outline.value));
    this.keyboard = new Keyboard((channel) => voiceOn(channel, assignments.peek(), this.voices.peek()));
  }

  hear(bytes: readonly number[], milliseconds: number): void {
    this.perform(this.keyboard.hear(bytes), milliseconds);
  }

  releaseAll(): void {
    this.perform(this.keyboard.releaseAll(), performance.now());
  }

  toggleRecording(): void {
    const recorder = this.recorder.peek();
    this.downbeat = undefined;
    this.recorder.value = recorder ? undefined : new Recorder(recordedBars.peek());
    if (recorder) this.write(recorder.patterns());
  }

  private perform(gestures: readonly KeyGesture[], milliseconds: number): void {
    for (const gesture of gestures) {
      this.stage.engine.perform(gesture);
      this.recorder.peek()?.hear(gesture, this.cycleAt(milliseconds));
    }
  }

  /** A player plays along with what is heard. */
  private cycleAt(milliseconds: number): number {
    const { engine, heard } = this.stage;
    const heardThen = engine.heardSeconds() + (milliseconds - performance.now()) / 1000;
    if (engine.timeline) return cycleAt(engine.timeline, heardThen) - heard.section.peek().offset;
    this.downbeat ??= milliseconds;
    return ((milliseconds - this.downbeat) / 1000) * heard.section.peek().cps;
  }

  private write(patterns: readonly string[]): void {
    const { text, notices } = this.stage;
    let source = text.source.peek();
    let number = 1;
    for (const pattern of patterns) {
      while (source.includes(`keys${number}`)) number++;
      source += `${/(^|\n)$/.test(source) ? '' : '\n'}keys${number}: ${pattern}\n`;
    }
    text.replace(source);
    if (patterns.length > 0)
      text.view.dispatch({ selection: { anchor: source.length }, scrollIntoView: true });
    notices.show(patterns.length > 0 ? 'The recording is at the end of the text.' : 'Nothing was recorded.');
  }
}
