import { byFileName } from '../../firmware.ts';

export const KERNEL_FILES: ReadonlyMap<string, string> = byFileName(
  import.meta.glob<string>('../firmware/kernel/*.asm', { eager: true, query: '?raw', import: 'default' }),
);

export const SOUND_FILES: ReadonlyMap<string, string> = byFileName(
  import.meta.glob<string>('../firmware/sounds/*.asm', { eager: true, query: '?raw', import: 'default' }),
);
