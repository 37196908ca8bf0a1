import type { SetFile } from '../../bus/setup.ts';
import { sameBytes } from './same.ts';

/** A dropped file has no folder, and people's disks ignore case. */
const plainName = (path: string): string =>
  path
    .replace(/^.*[\\/]/s, '')
    .normalize()
    .toLowerCase();

/** The files that a set may load on the stage. */
export class SetFiles {
  private files = new Map<string, Uint8Array>();

  /** A file that is unchanged keeps its array, by which a machine knows that it has decoded it already. */
  replace(files: readonly SetFile[]): void {
    this.files = new Map(
      files.map(({ path, bytes }) => {
        const known = this.files.get(path);
        return [path, known && sameBytes(known, bytes) ? known : bytes];
      }),
    );
  }

  read(path: string): Uint8Array {
    const name = plainName(path);
    const isLoose = (other: string): boolean => !/[\\/]/.test(other) && plainName(other) === name;
    const bytes = this.files.get(path) ?? [...this.files].find(([other]) => isLoose(other))?.[1];
    if (!bytes) throw new Error(`There is no file '${path}'. Drop it on the stage.`);
    return bytes;
  }
}
