import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export interface SearchList<Item> {
  readonly found: readonly Item[];
  readonly chosen: Item | undefined;
  /** Also changes the query, if one is given. */
  choose(item: Item, query?: string): void;
  /** To spread on the search box. The arrow keys move through the list from there. */
  readonly box: { value: string; onInput(event: Event): void; onKeyDown(event: KeyboardEvent): void };
  /** The list, whose `aria-selected` row is kept in view. */
  readonly list: { current: HTMLDivElement | null };
}

/** Whether a text has every word of a query, in any order and case. */
export function hasWords(text: string, query: string): boolean {
  const lowered = text.toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lowered.includes(word));
}

/** A search box over a list with one chosen row, which Enter acts on. */
export function useSearchList<Item>(
  search: (query: string) => readonly Item[],
  onEnter: (item: Item) => void,
): SearchList<Item> {
  const [query, setQuery] = useState('');
  const [index, setIndex] = useState(0);
  const list = useRef<HTMLDivElement>(null);
  const found = search(query);
  const chosen = found.at(Math.min(index, found.length - 1));
  useLayoutEffect(() => {
    list.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [query, index]);

  function onKeyDown(event: KeyboardEvent): void {
    if (!chosen || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'Enter') onEnter(chosen);
    else setIndex((index + found.length + (event.key === 'ArrowDown' ? 1 : -1)) % found.length);
  }

  function choose(item: Item, newQuery = query): void {
    setQuery(newQuery);
    setIndex(Math.max(0, search(newQuery).indexOf(item)));
  }

  function onInput(event: Event): void {
    setQuery((event.target as HTMLInputElement).value);
    setIndex(0);
  }

  return {
    found,
    chosen,
    list,
    choose,
    box: { value: query, onInput, onKeyDown },
  };
}
