import { type ReactNode, useState } from 'react';
import { Button } from '@/components/button';
import { CheckField } from '@/components/form';

const AT_FIRST = 10;
const MORE = 100;

interface ExcerptProps<Item> {
  items: Item[];
  /** In the plural. */
  noun: string;
  needsAttention: (item: Item) => boolean;
  textOf: (item: Item) => string;
  children: (shown: Item[]) => ReactNode;
}

/** The beginning of a list that may be long, with ways to the rest: more, a search, and only what went wrong. */
export function Excerpt<Item>({ items, noun, needsAttention, textOf, children }: ExcerptProps<Item>) {
  const [limit, setLimit] = useState(AT_FIRST);
  const [search, setSearch] = useState('');
  const [onlyFaults, setOnlyFaults] = useState(false);
  if (items.length <= AT_FIRST) return children(items);

  const faults = items.filter(needsAttention);
  const matches = (onlyFaults ? faults : items).filter(
    (item) => !search || textOf(item).toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <>
      <div className="excerpt-bar">
        <input
          className="input"
          type="search"
          aria-label={`Search ${noun}`}
          placeholder={`Search ${noun}`}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        {(faults.length > 0 || onlyFaults) && (
          <CheckField
            label={`Only problems (${faults.length})`}
            checked={onlyFaults}
            onChange={(event) => setOnlyFaults(event.target.checked)}
          />
        )}
        <small role="status">
          {Math.min(limit, matches.length)} of {matches.length.toLocaleString('en')}
        </small>
      </div>
      {matches.length > 0 && children(matches.slice(0, limit))}
      {matches.length > limit && (
        <div className="excerpt-bar">
          <Button onClick={() => setLimit(limit + MORE)}>Show more</Button>
        </div>
      )}
    </>
  );
}
