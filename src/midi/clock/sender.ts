import { secondsAt, type Timeline } from '../../bus/timeline.ts';
import type { Section } from '../../sequencer/outlook.ts';
import {
  CLOCK,
  CONTINUE,
  type MidiMessage,
  PULSES_PER_CYCLE,
  PULSES_PER_SIXTEENTH,
  SONG_POSITION,
  START,
  STOP,
} from '../message.ts';

/** Gear is told where the song is this long before the pulse that plays it. */
const NOTICE_SECONDS = 0.002;
const SONG_POSITIONS = 2 ** 14;

/** The bar of the running order, less the cycle. It changes where the song jumps. */
function leadOf({ scene, offset }: Pick<Section, 'scene' | 'offset'>): number {
  return scene ? scene.firstBar - scene.start : -offset;
}

function locating(sixteenths: number): number[][] {
  const position = sixteenths % SONG_POSITIONS;
  return position === 0 ? [[START]] : [[SONG_POSITION, position & 0x7f, position >> 7], [CONTINUE]];
}

/** The clock, transport and song position of one run. Times are on the rack's clock. */
export class ClockSender {
  private pulse: number;
  private lead: number | undefined;
  private startedAt = Number.NEGATIVE_INFINITY;

  /** It begins at the first sixteenth from this cycle on. */
  constructor(cycle: number) {
    this.pulse = Math.ceil((cycle * PULSES_PER_CYCLE) / PULSES_PER_SIXTEENTH) * PULSES_PER_SIXTEENTH;
  }

  /** The messages due before a cycle. */
  take(until: number, timeline: Timeline, sections: readonly Section[]): MidiMessage[] {
    const messages: MidiMessage[] = [];
    for (; this.pulse < until * PULSES_PER_CYCLE; this.pulse++) {
      const cycle = this.pulse / PULSES_PER_CYCLE;
      const seconds = secondsAt(timeline, cycle);
      const lead = leadOf(sections.findLast(({ from }) => from <= cycle) ?? { offset: 0 });
      if (lead !== this.lead && this.pulse % PULSES_PER_SIXTEENTH === 0) {
        const sixteenths = Math.max(0, (this.pulse + lead * PULSES_PER_CYCLE) / PULSES_PER_SIXTEENTH);
        const notices = [...(this.lead === undefined ? [] : [[STOP]]), ...locating(sixteenths)];
        messages.push(...notices.map((bytes) => ({ seconds: seconds - NOTICE_SECONDS, bytes })));
        this.lead = lead;
        this.startedAt = seconds;
      }
      messages.push({ seconds, bytes: [CLOCK] });
    }
    return messages;
  }

  /** Never ahead of a Start that is still on its way. */
  stop(seconds: number): MidiMessage[] {
    return this.lead === undefined ? [] : [{ seconds: Math.max(seconds, this.startedAt), bytes: [STOP] }];
  }
}
