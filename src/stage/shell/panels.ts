import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { ComponentType } from 'preact';
import type { Commands } from './commands.ts';
import type { StageProps } from './stage.ts';

/** A tab under the screens. */
export interface Panel {
  readonly id: string;
  /** One short word. */
  readonly title: string;
  readonly order: number;
  readonly keys?: readonly string[];
  /** Takes most of the screens' room. */
  readonly tall?: boolean;
  /** Called when it is first shown, so `import()` keeps its code out of the first load. */
  load(): ComponentType<StageProps> | Promise<ComponentType<StageProps>>;
}

export class Panels {
  readonly all: Signal<readonly Panel[]> = signal([]);
  /** Counts requests for the panel to take the focus. */
  readonly focusRequests: Signal<number> = signal(0);
  private readonly chosen = signal<string | undefined>(undefined);
  readonly shown: ReadonlySignal<Panel | undefined> = computed(
    () => this.all.value.find(({ id }) => id === this.chosen.value) ?? this.all.value[0],
  );
  private readonly commands: Commands;

  constructor(commands: Commands) {
    this.commands = commands;
  }

  /** Also adds the command `panel.<id>`, which shows it and moves the focus there. */
  add(panel: Panel): void {
    const { id, title, keys } = panel;
    this.all.value = [...this.all.peek(), panel].sort((a, b) => a.order - b.order);
    this.commands.add({
      id: `panel.${id}`,
      title: `Show the panel: ${title}`,
      keys,
      run: () => this.enter(id),
    });
  }

  /** The focus goes to the element with `data-autofocus`, or else to the panel itself. */
  enter(id = this.shown.peek()?.id): void {
    this.chosen.value = id;
    this.focusRequests.value++;
  }
}
