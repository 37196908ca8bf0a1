import type { JSX } from 'preact';
import { download } from '../../shell/download.ts';
import type { StageProps } from '../../shell/stage.ts';
import { attempt, Row, Rows, useStored } from '../library/panel/rows.tsx';
import { listSamples } from '../library/store/samples.ts';
import { workspaceOf } from '../library/workspace.ts';
import { removeSample, writeIntoSet } from './actions.ts';

const sizeOf = ({ length }: Uint8Array): string =>
  length < 1e6 ? `${Math.ceil(length / 1e3)} kB` : `${(length / 1e6).toFixed(1)} MB`;

export function SampleList({ stage }: StageProps): JSX.Element {
  const { library } = workspaceOf(stage);
  const { items = [], problem } = useStored(library.changes.samples, () => listSamples(library));
  return (
    <>
      <div class="rows-scroll">
        {problem && <p class="error">{problem}</p>}
        <Rows label="Samples">
          {items.map((sample) => (
            <Row
              key={sample.path}
              name={sample.path}
              note={sizeOf(sample.bytes)}
              title="Add the lines that play it to the set"
              onChoose={() => writeIntoSet(stage, sample.path)}
              actions={{
                Download: () => download(sample.path, 'wav', sample.bytes.slice()),
                Delete: () => attempt(stage, () => removeSample(stage, sample)),
              }}
            />
          ))}
        </Rows>
      </div>
      <div class="row dim">
        <button type="button" data-autofocus onClick={() => stage.commands.run('sets.samples')}>
          Add WAV files
        </button>
        or drop them anywhere. Choose one to play it on the RDSP.
      </div>
    </>
  );
}
