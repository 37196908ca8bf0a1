import { type Signal, signal } from '@preact/signals';

/** The number is the version of the format. */
const PREFIX = 'busker.1.';

const settings = new Map<string, Signal<unknown>>();

function stored(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '');
  } catch {
    return undefined;
  }
}

function store(key: string, value: unknown): void {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // With storage full or forbidden, a setting still holds until the page is closed.
  }
}

/** A value that this browser remembers, as JSON. A stored one that `accepts` refuses gives way to `initial`. */
export function setting<Value>(
  name: string,
  initial: Value,
  accepts: (value: unknown) => boolean = (value) => typeof value === typeof initial && value !== null,
): Signal<Value> {
  const key = PREFIX + name;
  if (!settings.has(key)) {
    const found = stored(key);
    const first = found !== undefined && accepts(found) ? found : initial;
    const value = signal(first);
    let saved = first;
    value.subscribe((now) => {
      if (now !== saved) store(key, now);
      saved = now;
    });
    settings.set(key, value);
  }
  return settings.get(key) as Signal<Value>;
}
