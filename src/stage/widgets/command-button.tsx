import type { JSX } from 'preact';
import type { Commands } from '../shell/commands.ts';

/** A button that runs a command, and has its title and key as a tooltip. With `isOn` it is a switch. */
export function commandButton(commands: Commands, id: string, label: string, isOn?: boolean): JSX.Element {
  return (
    <button type="button" aria-pressed={isOn} title={commands.hint(id)} onClick={() => commands.run(id)}>
      {label}
    </button>
  );
}
