import { served } from '../../served.ts';
import type { Stage } from '../../shell/stage.ts';

/** Opens the file that `busker play` was given. */
export async function attach({ text }: Stage): Promise<void> {
  const set = served<{ name: string }>('set');
  if (!set) return;
  const response = await fetch('api/set');
  if (!response.ok) throw new Error(await response.text());
  text.open(await response.text());
  document.title = `${set.name} · Busker`;
}
