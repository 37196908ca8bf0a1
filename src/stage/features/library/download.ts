import { download as downloadBlob } from '../../shell/download.ts';

/** A name that any disk takes, with no folder in it. */
export function fileName(name: string, extension: string): string {
  const stem = name
    .replace(new RegExp(`\\.${extension}$`, 'i'), '')
    .replace(/[^\p{L}\p{M}\p{N} ()_-]/gu, '_')
    .trim();
  return `${[...stem].slice(0, 80).join('') || 'untitled'}.${extension}`;
}

export function download(name: string, extension: string, content: BlobPart): void {
  downloadBlob(fileName(name, extension), new Blob([content], { type: 'application/octet-stream' }));
}
