import { scratchRoot } from './scratch.ts';

/** A file that grows at its end. */
export interface Spool {
  /** The bytes may be used again as soon as it returns. */
  append(bytes: Uint8Array<ArrayBuffer>): void;
  finish(): Promise<Blob>;
}

export type OpenSpool = () => Promise<Spool>;

/** The browser decides when these parts leave memory for the disk. */
export async function blobSpool(): Promise<Spool> {
  const parts: Blob[] = [];
  return { append: (bytes) => void parts.push(new Blob([bytes])), finish: async () => new Blob(parts) };
}

/** Workers alone have it, so the page's types lack it. */
interface SyncHandle {
  write(bytes: Uint8Array): number;
  close(): void;
}

async function diskSpool(folder: string, name: string): Promise<Spool> {
  const directory = await (await scratchRoot()).getDirectoryHandle(folder, { create: true });
  const file = await directory.getFileHandle(name, { create: true });
  const handle = await (
    file as unknown as { createSyncAccessHandle(): Promise<SyncHandle> }
  ).createSyncAccessHandle();
  return {
    append(bytes): void {
      if (handle.write(bytes) !== bytes.length) throw new DOMException('', 'QuotaExceededError');
    },
    finish(): Promise<Blob> {
      handle.close();
      return file.getFile();
    },
  };
}

/** On disk where the browser allows it. */
export function spoolsIn(folder: string): OpenSpool {
  let count = 0;
  return () => diskSpool(folder, String(count++)).catch(blobSpool);
}
