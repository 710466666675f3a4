import type { UseInfiniteQueryResult, UseQueryResult } from '@tanstack/react-query';
import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { ErrorNotice } from './notice';

export function Loading() {
  return (
    <div className="placeholder loading" role="status" aria-label="Loading">
      <LoaderCircle className="spin" />
    </div>
  );
}

export interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, 'data' | 'error'> & { refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** Shows a query's data, or that it is on its way, or why it failed. Data outlives a failed refetch. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading />;
  return (
    <ErrorNotice error={query.error} action={<Button onClick={() => query.refetch()}>Try again</Button>} />
  );
}

/** Fetches the next page of a list, while there is one. */
export function MoreButton({
  query,
  label = 'Show older',
}: {
  query: UseInfiniteQueryResult;
  label?: string;
}) {
  if (!query.hasNextPage) return null;
  return (
    <>
      {query.isFetchNextPageError && <ErrorNotice error={query.error} />}
      <Button busy={query.isFetchingNextPage} onClick={() => void query.fetchNextPage()}>
        {label}
      </Button>
    </>
  );
}
