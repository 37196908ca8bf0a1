import type { Source } from '../../../chips/assembly/source.ts';

const FILES = import.meta.glob<string>('../firmware/*/*.asm', {
  eager: true,
  query: '?raw',
  import: 'default',
});

export function kernelFile(file: string): Source | undefined {
  const path = `../firmware/kernel/${file}`;
  return Object.hasOwn(FILES, path) ? { file, text: FILES[path] } : undefined;
}

export const soundSource = (name: string): string => FILES[`../firmware/sounds/${name}.asm`];
