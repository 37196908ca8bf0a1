/** Indexes the modules that `import.meta.glob` found. Each thread gathers only the part of a machine it needs. */
export function byKind<Part extends { readonly kind: string }>(
  found: Record<string, Part>,
): ReadonlyMap<string, Part> {
  return new Map(Object.values(found).map((part) => [part.kind, part]));
}
