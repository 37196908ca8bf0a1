import { batch, computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { DEFAULT_LOOK, type Look, SEQUENCER, type View, viewOf } from '../../display/look.ts';
import { StepLog } from '../../display/step-log.ts';
import { setting } from '../../shell/settings.ts';
import type { Stage } from '../../shell/stage.ts';
import { runningMachines } from '../screens/running.ts';

export const MOST_OFFSET_MILLISECONDS = 500;

const isOffset = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) <= MOST_OFFSET_MILLISECONDS;

/** The performer's hands on the projectors. */
export class Controls {
  readonly blackout: Signal<boolean> = signal(false);
  readonly limitsFlashes: Signal<boolean> = setting('show.limitsFlashes', DEFAULT_LOOK.limitsFlashes);
  readonly crt: Signal<boolean> = setting('show.crt', DEFAULT_LOOK.crt);
  /** In milliseconds. */
  readonly offset: Signal<number> = setting('show.offset', 0, isOffset);
  /** The grid, the wall, and each screen that has a picture. */
  readonly layouts: ReadonlySignal<readonly string[]>;
  /** What the projector shows now, by the performer's choice or the set's. */
  readonly layout: ReadonlySignal<string> = computed(() => this.view.value.layout);
  readonly code: ReadonlySignal<boolean> = computed(() => this.view.value.code);
  readonly look: ReadonlySignal<Look> = computed(() => ({
    ...this.picked.value,
    pickedAt: this.pickedAt.value,
    blackout: this.blackout.value,
    limitsFlashes: this.limitsFlashes.value,
    crt: this.crt.value,
    offset: this.offset.value / 1000,
  }));
  private readonly stage: Stage;
  private readonly picked = signal<View>({ layout: DEFAULT_LOOK.layout, code: DEFAULT_LOOK.code });
  private readonly pickedAt = signal<number | undefined>(undefined);
  private readonly cues = new StepLog();
  private readonly view = computed(() =>
    viewOf(this.look.value, this.cues.cueAt(this.stage.heard.cycle.value)),
  );

  constructor(stage: Stage) {
    const { engine, heard } = stage;
    this.stage = stage;
    const running = runningMachines(heard);
    this.layouts = computed(() => [
      ...new Set(['grid', 'wall', ...running.value.map(({ name }) => name), SEQUENCER]),
    ]);
    engine.on('steps', ({ from, steps }) =>
      this.cues.add({ from, steps: steps.filter(({ view }) => view) }, engine.heardCycle()),
    );
    engine.on('started', () => {
      this.cues.clear();
      this.pickedAt.value = undefined;
    });
  }

  /** It holds until the set changes its view. */
  pick(change: Partial<View>): void {
    batch(() => {
      this.picked.value = { ...this.view.peek(), ...change };
      this.pickedAt.value = this.stage.engine.heardCycle();
    });
  }

  /** Picks the next layout, or with -1 the one before. */
  turn(by: 1 | -1): void {
    const layouts = this.layouts.peek();
    const index = layouts.indexOf(this.layout.peek());
    this.pick({ layout: index < 0 ? layouts[0] : layouts.at((index + by) % layouts.length) });
  }
}
