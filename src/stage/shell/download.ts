/** Long enough for the browser to have begun saving. */
const KEPT_MILLISECONDS = 60_000;

/** A name that any disk takes, with no folder in it. */
export function fileName(name: string, extension: string): string {
  const stem = name
    .replace(new RegExp(`\\.${extension}$`, 'i'), '')
    .replace(/[^\p{L}\p{M}\p{N} ()_-]/gu, '_')
    .trim();
  return `${[...stem].slice(0, 80).join('') || 'untitled'}.${extension}`;
}

export function download(name: string, extension: string, content: BlobPart): void {
  const link = Object.assign(document.createElement('a'), {
    download: fileName(name, extension),
    href: URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' })),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MILLISECONDS);
}
