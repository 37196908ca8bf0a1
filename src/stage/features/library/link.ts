import { fromBase64, toBase64 } from '../../../bus/base64.ts';
import { MAX_SET_BYTES } from '../../../language/limits.ts';

export interface SharedSet {
  readonly name: string;
  readonly source: string;
}

const LINK_VERSION = '1';
const DAMAGED = 'This link is cut short or damaged, so its set cannot be opened.';

/** The part of a link after `#`: the version, a dot, and the text in zlib and base64url. No server sees it. */
export async function fragmentOf({ name, source }: SharedSet): Promise<string> {
  const packed = new Blob([source]).stream().pipeThrough(new CompressionStream('deflate'));
  const base64 = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return String(new URLSearchParams({ set: `${LINK_VERSION}.${data}`, name }));
}

/** Stops soon after the limit, since a short link can unpack to gigabytes. */
async function unpack(data: string): Promise<Blob> {
  const bytes = fromBase64(data.replaceAll('-', '+').replaceAll('_', '/'));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= MAX_SET_BYTES; ) {
    const { value } = await reader.read();
    if (!value) return new Blob(parts);
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  return new Blob(parts);
}

export async function readFragment(fragment: string): Promise<SharedSet> {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ''));
  const [version, data = ''] = (parameters.get('set') ?? '').split('.');
  if (/^\d+$/.test(version) && version !== LINK_VERSION) throw new Error('A newer Busker made this link.');
  const text = await unpack(data).catch(() => Promise.reject(new Error(DAMAGED)));
  if (text.size > MAX_SET_BYTES) throw new Error("This link's set is larger than 1 MB, which is the limit.");
  return {
    name: parameters.get('name')?.trim().slice(0, 100) || 'shared',
    source: (await text.text()).replace(/\r\n?/g, '\n'),
  };
}
