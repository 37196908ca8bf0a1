/** Long enough for a browser that first asks where to save. */
export const DOWNLOAD_MILLISECONDS = 10 * 60_000;

/** A name that any disk takes, with no folder in it. */
export function fileName(name: string, extension: string): string {
  const stem = name
    .replace(new RegExp(`\\.${extension}$`, 'i'), '')
    .replace(/[^\p{L}\p{M}\p{N} ()_-]/gu, '_')
    .trim();
  return `${[...stem].slice(0, 80).join('') || 'untitled'}.${extension}`;
}

export function download(name: string, extension: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = fileName(name, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}
