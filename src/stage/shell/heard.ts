import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { BEATS_PER_CYCLE, DEFAULT_CPS } from '../../bus/timeline.ts';
import type { RackReport } from '../../rack/report.ts';
import type { Outline, Section, Step } from '../../sequencer/outlook.ts';
import type { Engine } from '../engine/engine.ts';

/** A step shorter than this still counts as sounding for this long, so that it is seen. */
const SHORTEST_SECONDS = 0.06;
/** Far more than any output's latency. It bounds the queue if the device's clock stalls. */
const MOST_REPORTS = 240;

const AT_REST: Section = {
  from: 0,
  revision: 0,
  cps: DEFAULT_CPS,
  rate: 1,
  offset: 0,
  hold: false,
  muted: [],
  soloed: [],
  desk: [],
};

type Source = Pick<Engine, 'on' | 'heardSeconds' | 'heardCycle'>;

/** The performance as it leaves the loudspeakers now, which is later than the engine tells of it. */
export class Heard {
  /** Whether a run is open. This alone does not wait for the sound. */
  readonly playing: Signal<boolean> = signal(false);
  /** Changes every frame. It is below 0 in a count-in, and absent while stopped. */
  readonly cycle: Signal<number | undefined> = signal(undefined);
  /** Whole beats since cycle 0. */
  readonly beat: ReadonlySignal<number | undefined> = computed(() =>
    this.cycle.value === undefined ? undefined : Math.floor(this.cycle.value * BEATS_PER_CYCLE),
  );
  /** Tempo, scene, mutes and desk. */
  readonly section: Signal<Section> = signal(AT_REST);
  /** The recent past and what is planned. */
  readonly sections: Signal<readonly Section[]> = signal([AT_REST]);
  /** The last of them, which is what a gesture changes. */
  readonly planned: ReadonlySignal<Section> = computed(
    () => this.sections.value.at(-1) ?? this.section.value,
  );
  /** The set that plays, or the last that did. */
  readonly outline: Signal<Outline | undefined> = signal(undefined);
  /** An evaluation that has yet to land. */
  readonly pending: Signal<{ readonly outline: Outline; readonly lands: number } | undefined> =
    signal(undefined);
  /** The last evaluation that succeeded, whether or not it has landed. */
  readonly newest: ReadonlySignal<Outline | undefined> = computed(
    () => this.pending.value?.outline ?? this.outline.value,
  );
  readonly sounding: Signal<readonly Step[]> = signal([]);
  /** Screens, meters and load. Changes every frame. */
  readonly report: Signal<RackReport | undefined> = signal(undefined);
  private readonly engine: Source;
  private readonly outlines = new Map<number, Outline>();
  private steps: readonly Step[] = [];
  private reports: RackReport[] = [];

  constructor(engine: Source) {
    this.engine = engine;
    engine.on('started', () => this.beginOrEnd(true));
    engine.on('stopped', () => this.beginOrEnd(false));
    engine.on('steps', ({ from, steps }) => {
      this.steps = [...this.steps.filter(({ begin }) => begin < from), ...steps];
    });
    engine.on('sections', (sections) => {
      this.sections.value = sections;
    });
    engine.on('evaluated', ({ outline, lands = 0 }) => {
      if (!outline) return;
      const replacesAnother = this.playing.peek() && this.outlines.size > 0;
      this.outlines.set(outline.revision, outline);
      if (replacesAnother) this.pending.value = { outline, lands };
      else this.outline.value = outline;
    });
    engine.on('report', (report) => {
      if (this.reports.push(report) > MOST_REPORTS) this.update();
    });
  }

  /** The set that a step or a section came from. */
  outlineOf(revision: number): Outline | undefined {
    return this.outlines.get(revision);
  }

  /** Catches up with the sound, skipping whatever has been missed. */
  update(): void {
    const cycle = this.engine.heardCycle();
    const sections = this.sections.peek();
    const section = sections.findLast(({ from }) => from <= (cycle ?? 0)) ?? sections[0];
    batch(() => {
      this.cycle.value = cycle;
      this.section.value = section;
      this.takeReport();
      if (cycle === undefined) return;
      this.outline.value = this.outlines.get(section.revision) ?? this.outline.peek();
      if (cycle >= (this.pending.peek()?.lands ?? 0)) this.pending.value = undefined;
      this.findSounding(cycle, SHORTEST_SECONDS * section.cps);
      this.forgetOutlines(sections);
    });
  }

  private beginOrEnd(playing: boolean): void {
    this.steps = [];
    this.outlines.clear();
    batch(() => {
      this.playing.value = playing;
      this.cycle.value = undefined;
      this.pending.value = undefined;
      this.sounding.value = [];
    });
  }

  private takeReport(): void {
    const seconds = this.engine.heardSeconds();
    const latest = this.reports.findLastIndex((report) => report.seconds <= seconds);
    if (latest >= 0) this.report.value = this.reports[latest];
    this.reports = this.reports.slice(latest + 1).slice(-MOST_REPORTS);
  }

  private findSounding(cycle: number, shortest: number): void {
    this.steps = this.steps.filter(({ begin, end }) => Math.max(end, begin + shortest) > cycle);
    const sounding = this.steps.filter(({ begin }) => begin <= cycle);
    const before = this.sounding.peek();
    if (sounding.length !== before.length || sounding.some((step, index) => step !== before[index])) {
      this.sounding.value = sounding;
    }
  }

  private forgetOutlines(sections: readonly Section[]): void {
    if (this.outlines.size <= 1) return;
    const newest = Math.max(...this.outlines.keys());
    for (const number of this.outlines.keys()) {
      const uses = ({ revision }: Section | Step): boolean => revision === number;
      if (number < newest && !sections.some(uses) && !this.steps.some(uses)) this.outlines.delete(number);
    }
  }
}
