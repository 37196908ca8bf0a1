import type { Draft } from './sets.ts';

// A closing page cannot wait for IndexedDB, and a full one refuses. Local storage holds a draft until the next try.

/** The number is the version of the format. */
const PREFIX = 'busker.1.unsaved.';

/** Says whether it could. */
export function keepRescue(key: string, draft: Draft): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ ...draft, moments: draft.moments.slice(-3) }));
    return true;
  } catch {
    return false;
  }
}

export function dropRescue(key: string): void {
  try {
    localStorage.removeItem(PREFIX + key);
  } catch {
    // Where storage is forbidden, nothing was kept.
  }
}

function parseDraft(text: string | null): Draft | undefined {
  try {
    const draft: Draft = JSON.parse(text ?? '');
    const texts = [draft.id, draft.name, draft.source, ...draft.bases];
    return texts.every((each) => typeof each === 'string') && Array.isArray(draft.moments)
      ? draft
      : undefined;
  } catch {
    return undefined;
  }
}

export function findRescues(): { key: string; draft: Draft }[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? '').flatMap(
      (name) => {
        const draft = name.startsWith(PREFIX) && parseDraft(localStorage.getItem(name));
        return draft ? [{ key: name.slice(PREFIX.length), draft }] : [];
      },
    );
  } catch {
    return [];
  }
}
