/** Long enough for the browser to have begun saving. */
const KEPT_MILLISECONDS = 60_000;
const MOST_LETTERS = 80;

/** A name that any disk takes, with no folder in it. */
export function fileName(name: string, extension: string): string {
  const stem = name
    .replace(new RegExp(`\\.${extension}$`, 'i'), '')
    .replace(/[^\p{L}\p{M}\p{N} ()_-]/gu, '_')
    .trim();
  // A long name is cut in the middle, since it may end in a date or a machine's name.
  const letters = [...stem];
  letters.splice(MOST_LETTERS / 2, Math.max(0, letters.length - MOST_LETTERS));
  return `${letters.join('') || 'untitled'}.${extension}`;
}

export function download(name: string, extension: string, content: BlobPart): void {
  const link = Object.assign(document.createElement('a'), {
    download: fileName(name, extension),
    href: URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' })),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MILLISECONDS);
}
