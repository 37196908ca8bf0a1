import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { patiently } from '../library/workspace.ts';
import { samplesOf } from './samples.ts';

export async function attach(stage: Stage): Promise<void> {
  const { engine, text } = stage;
  const samples = samplesOf(stage);
  engine.on('file', ({ path, bytes }) => download(path.replace(/^.*[\\/]/s, ''), 'wav', bytes.slice()));
  // The performer may have been away changing a sample, and a check asks for each again.
  addEventListener('focus', () => samples.files.length > 0 && text.check());
  await patiently(samples.gather([]));
}
