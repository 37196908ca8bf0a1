import { type Signal, signal } from '@preact/signals';
import { keyLabel, matchesKey } from './keys.ts';

export interface Command {
  readonly id: string;
  /** As the list of keys shows it. Every command can be run from there, with or without a key of its own. */
  readonly title: string;
  /** Such as `Mod-Shift-Enter` or `F2`. They work wherever the focus is, and come before the editor's own. */
  readonly keys?: readonly string[];
  /** Whether holding the key down runs it again. */
  readonly repeats?: boolean;
  /** An error that it throws is shown to the performer. */
  run(press?: KeyboardEvent): unknown;
}

export class Commands {
  readonly all: Signal<readonly Command[]> = signal([]);
  private readonly onError: (error: Error) => void;

  constructor(onError: (error: Error) => void) {
    this.onError = onError;
  }

  /** Takes the place of a command with the same id. Throws if another has one of its keys. */
  add(command: Command): void {
    const others = this.all.peek().filter(({ id }) => id !== command.id);
    const rival = others.find(({ keys }) => keys?.some((key) => command.keys?.includes(key)));
    if (rival) throw new Error(`The commands '${rival.id}' and '${command.id}' want the same key.`);
    this.all.value = [...others, command];
  }

  async run(id: string, press?: KeyboardEvent): Promise<void> {
    try {
      await this.find(id)?.run(press);
    } catch (error) {
      this.onError(error as Error);
    }
  }

  /** The title and the key, for a button's tooltip. */
  hint(id: string): string {
    const { title = '', keys = [] } = this.find(id) ?? {};
    return keys.length > 0 ? `${title} (${keyLabel(keys[0])})` : title;
  }

  press(event: KeyboardEvent): void {
    // A browser's autofill sends presses that have no key.
    if (!event.key || event.isComposing) return;
    const command = this.all.peek().find(({ keys }) => keys?.some((key) => matchesKey(key, event)));
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat || command.repeats) void this.run(command.id, event);
  }

  private find(id: string): Command | undefined {
    return this.all.peek().find((command) => command.id === id);
  }
}
