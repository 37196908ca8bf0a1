import { cycleAt, type Timeline } from '../../../bus/timeline.ts';
import type { RackReport } from '../../../rack/report.ts';
import type { Section } from '../../../sequencer/outlook.ts';
import type { Evaluation } from '../../../sequencer/transport.ts';
import { StepLog } from '../../display/step-log.ts';
import type { Relayed } from './protocol.ts';

/** A second's worth, which covers an output's latency and the performer's offset. */
const KEPT_REPORTS = 64;

/** Keeps what a projector that opens in the middle of a run has missed, and no more. */
export class Recap {
  private run: Relayed | undefined;
  private timeline: Timeline | undefined;
  private sections: readonly Section[] = [];
  private evaluations: Evaluation[] = [];
  private readonly log = new StepLog();
  private readonly reports: RackReport[] = [];

  /** How far the rack has rendered. */
  get seconds(): number {
    return this.reports.at(-1)?.seconds ?? 0;
  }

  get isPlaying(): boolean {
    return this.run?.name === 'started';
  }

  take(news: Relayed): void {
    switch (news.name) {
      case 'started':
      case 'stopped':
        this.run = news;
        this.timeline = undefined;
        this.evaluations = news.name === 'stopped' ? this.evaluations.slice(-1) : [];
        this.log.clear();
        break;
      case 'evaluated':
        if (news.event.outline) this.evaluations = [...this.evaluationsInUse(), news.event];
        break;
      case 'timeline':
        this.timeline = news.event;
        break;
      case 'steps':
        this.log.add(news.event, this.timeline && cycleAt(this.timeline, this.seconds));
        break;
      case 'sections':
        this.sections = news.event;
        break;
      case 'report':
        if (this.reports.push(news.event) > KEPT_REPORTS) this.reports.shift();
        break;
    }
  }

  /** Events that bring a listener to the present. */
  tell(): Relayed[] {
    const { run, timeline, sections, log } = this;
    const news: Relayed[] = run ? [run] : [];
    for (const event of this.evaluations) news.push({ type: 'event', name: 'evaluated', event });
    if (sections.length > 0) news.push({ type: 'event', name: 'sections', event: sections });
    if (timeline) news.push({ type: 'event', name: 'timeline', event: timeline });
    news.push({ type: 'event', name: 'steps', event: { from: Number.NEGATIVE_INFINITY, steps: log.steps } });
    for (const event of this.reports) news.push({ type: 'event', name: 'report', event });
    return news;
  }

  private evaluationsInUse(): Evaluation[] {
    const inUse = new Set(this.sections.map(({ revision }) => revision));
    return this.evaluations.filter(
      ({ outline }, index, all) => index === all.length - 1 || inUse.has(outline?.revision ?? 0),
    );
  }
}
