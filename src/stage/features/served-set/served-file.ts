import { served } from '../../served.ts';

/** What `busker play` says of its file. The id stands for its path, so a page never writes to a later run's file. */
export interface ServedFile {
  readonly id: string;
  readonly name: string;
  readonly isTake: boolean;
}

/** The id of the served set in the library. */
export function servedSetId(): string | undefined {
  const file = served<ServedFile>('set');
  return file && !file.isTake ? `file ${file.id}` : undefined;
}

const WAIT_MILLISECONDS = 10_000;

/** Throws with the cause, unless the status is a success or is `expected`. */
export async function askServer(
  route: string,
  query: Record<string, string>,
  expected: number,
  request: RequestInit = {},
): Promise<Response> {
  const parameters = new URLSearchParams({ id: served<ServedFile>('set')?.id ?? '', ...query });
  const response = await fetch(`api/${route}?${parameters}`, {
    ...request,
    signal: AbortSignal.timeout(WAIT_MILLISECONDS),
  }).catch(() => Promise.reject(new Error('busker play does not answer')));
  if (response.ok || response.status === expected) return response;
  throw new Error(await response.text());
}

export const readServed = async (): Promise<string> => (await askServer('set', {}, 200)).text();

/** Writes only if the file still holds `base`. Gives what it holds afterwards. */
export async function writeServed(base: string | undefined, text: string): Promise<string> {
  const response = await askServer('set', {}, 409, { method: 'PUT', body: JSON.stringify({ base, text }) });
  return response.ok ? text : response.text();
}
