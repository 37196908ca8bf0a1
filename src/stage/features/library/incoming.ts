import { decodeText } from '../../../language/decode-text.ts';
import { MAX_SET_BYTES } from '../../../language/limits.ts';
import { looksLikeTake } from '../../../sequencer/take.ts';
import { type Archive, looksLikeArchive, parseArchive } from './store/archive.ts';

/** What a file that was dropped or picked turns out to be. */
export type Incoming =
  | { readonly is: 'sample'; readonly bytes: Uint8Array }
  | { readonly is: 'set' | 'take'; readonly text: string }
  | { readonly is: 'library'; readonly archive: Archive };

/** As on the command line. A library holds many files, up to the longest string that a browser makes. */
const MOST_MEGABYTES = { file: 64, library: 500 };

function checkSize(size: number, megabytes: number): void {
  if (size > megabytes * 2 ** 20) throw new Error(`It is larger than ${megabytes} MB, which is the limit.`);
}

function isWav(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  return /^(RIF[FX]|RF64).{4}WAVE$/s.test(head);
}

/** Goes by what is in the file more than by its name. Throws if it is none of Busker's. */
export async function readIncoming(file: File): Promise<Incoming> {
  checkSize(file.size, MOST_MEGABYTES.library);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isWav(bytes)) {
    checkSize(file.size, MOST_MEGABYTES.file);
    return { is: 'sample', bytes };
  }
  if (/\.wav$/i.test(file.name)) throw new Error('It does not begin as a WAV file does.');
  const text = decodeText(bytes);
  const isMeantAsLibrary = /\.jsonl$/i.test(file.name) && !looksLikeTake(text);
  if (looksLikeArchive(text) || isMeantAsLibrary) return { is: 'library', archive: parseArchive(text) };
  if (looksLikeTake(text) || /\.take$/i.test(file.name)) {
    checkSize(file.size, MOST_MEGABYTES.file);
    return { is: 'take', text };
  }
  if (text.includes('\0')) throw new Error('It is not a set, a take, a WAV file or an exported library.');
  checkSize(text.length, MAX_SET_BYTES / 2 ** 20);
  return { is: 'set', text };
}
