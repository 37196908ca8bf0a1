import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { actionsOfSet } from '../../../sequencer/playback.ts';
import { MAX_CYCLES } from '../../../sequencer/take.ts';
import { download } from '../../shell/download.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import type { SavedTake } from '../library/store/database.ts';
import { clockTime, when } from '../library/words.ts';
import { workspaceOf } from '../library/workspace.ts';
import { samplesOf } from '../samples/samples.ts';
import { actionsOf, takeFileName } from '../takes/actions.ts';
import { inBackground } from './background.ts';
import { exporting } from './exporting.ts';
import type { Job, Product } from './job.ts';
import './export.css';

type Choices = Omit<Job, 'actions' | 'files'>;

const PRODUCTS: readonly [Product, string, string][] = [
  ['mix', 'Mix', 'A 24-bit stereo WAV file'],
  ['stems', 'Stems', 'A WAV file for each machine, before the desk'],
  ['midi', 'MIDI', 'A Standard MIDI File with the tempo'],
];

async function runExport(stage: Stage, choices: Choices, take?: SavedTake): Promise<void> {
  const { notices, text } = stage;
  const name = take
    ? takeFileName(take)
    : workspaceOf(stage)
        .current.peek()
        .name.peek()
        .replace(/\.busk$/i, '');
  const source = text.source.peek();
  try {
    if (!take) await samplesOf(stage).gather([source]);
    const actions = take ? await actionsOf(stage, take) : actionsOfSet(source);
    const { done, cancel } = inBackground({ ...choices, actions, files: samplesOf(stage).files }, (share) => {
      exporting.running.value = { share, cancel };
    });
    exporting.running.value = { share: 0, cancel };
    const { outputs, seconds, warnings } = await done;
    for (const { part, extension, content } of outputs)
      download(part ? `${name} ${part}` : name, extension, content);
    notices.show(`Exported ${clockTime(seconds)} of '${name}'.`);
    for (const warning of warnings.slice(0, 2)) notices.show(warning, { level: 'warning' });
  } catch (error) {
    const { name: kind, message } = error as Error;
    if (kind !== 'AbortError')
      notices.show(`'${name}' could not be exported. ${message}`, { level: 'error' });
  }
  exporting.running.value = undefined;
}

export function ExportDialog({ stage, take }: StageProps & { take?: SavedTake }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const isBusy = exporting.running.value !== undefined;
  const close = (): void => {
    exporting.question.value = undefined;
  };
  function submit(event: SubmitEvent): void {
    const form = new FormData(event.target as HTMLFormElement);
    const choices = {
      make: form.get('make') as Product,
      cycles: Number(form.get('bars')) || undefined,
      sampleRate: Number(form.get('rate')),
      tailSeconds: Number(form.get('tail')),
    };
    void runExport(stage, choices, take);
  }
  return (
    <dialog class="export" ref={dialog} aria-label="Export" closedby="any" onClose={close}>
      <form method="dialog" class="column" onSubmit={submit}>
        <h2>{take ? `Export the take of ${when(take.started)}` : 'Export the text as it is'}</h2>
        <bdi class="export-name">{take?.name ?? workspaceOf(stage).current.value.name}</bdi>
        <div class="export-products">
          {PRODUCTS.map(([product, title, words], index) => (
            <label key={product}>
              <input type="radio" name="make" value={product} defaultChecked={index === 0} />
              {title}
              <small>{words}</small>
            </label>
          ))}
        </div>
        <div class="export-fields">
          <label class="export-field">
            <span class="label">Bars</span>
            <input type="number" name="bars" min={1} max={MAX_CYCLES} placeholder="once through" />
          </label>
          <label class="export-field">
            <span class="label">Tail in seconds</span>
            <input type="number" name="tail" min={0} max={3600} step="any" defaultValue={0} />
          </label>
          <label class="export-field">
            <span class="label">Rate</span>
            <select name="rate">
              {[48_000, 44_100, 96_000].map((rate) => (
                <option key={rate} value={rate}>
                  {rate / 1000} kHz
                </option>
              ))}
            </select>
          </label>
        </div>
        <div class="row">
          <span class="gap dim">
            {isBusy ? 'Another export is running.' : 'The music plays on meanwhile.'}
          </span>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" disabled={isBusy}>
            Export
          </button>
        </div>
      </form>
    </dialog>
  );
}
