import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Stage } from '../../shell/stage.ts';
import type { ExportDialog } from './dialog.tsx';
import { exporting } from './exporting.ts';
import { sweepScratch } from './scratch.ts';

function Progress(): JSX.Element | null {
  const running = exporting.running.value;
  if (!running) return null;
  return (
    <button type="button" class="row" title="Cancel the export" onClick={running.cancel}>
      <progress value={running.share} />
      exporting ×
    </button>
  );
}

export function attach(stage: Stage): void {
  const dialog = signal<typeof ExportDialog | undefined>(undefined);
  exporting.question.subscribe(async (question) => {
    if (question) dialog.value = (await import('./dialog.tsx')).ExportDialog;
  });
  stage.add('overlay', 10, () => {
    const [Dialog, question] = [dialog.value, exporting.question.value];
    return Dialog && question ? <Dialog stage={stage} take={question.take} /> : null;
  });
  stage.add('status', 80, Progress);
  stage.commands.add({
    id: 'export',
    title: 'Export the set as a mix, stems or MIDI',
    keys: ['Mod-e'],
    run: () => exporting.ask(),
  });
  stage.commands.add({
    id: 'export.cancel',
    title: 'Cancel the export',
    run: () => exporting.running.peek()?.cancel(),
  });
  void sweepScratch();
}
