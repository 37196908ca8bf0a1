import type { Snapshot } from '../../machines/machine.ts';

export const sameBytes = (bytes: Uint8Array, others: Uint8Array): boolean =>
  bytes.length === others.length && bytes.every((byte, index) => byte === others[index]);

export function sameSnapshot(snapshot: Snapshot, other: Snapshot | undefined): boolean {
  return Object.entries(snapshot).every(([name, value]) => {
    const before = other?.[name];
    return (
      value === before ||
      (value instanceof Uint8Array && before instanceof Uint8Array && sameBytes(value, before))
    );
  });
}
