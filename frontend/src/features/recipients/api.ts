import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { fetchAll, fetchPage } from '@/lib/api';
import { refresh } from '@/lib/queries';

export interface Recipient {
  id: string;
  name: string;
  email: string | null;
  slack: string | null;
  tags: string[];
  confirmed: boolean;
  added_by_agent: string | null;
}

export interface RecipientGroup {
  id: string;
  name: string;
  members: string[];
}

export function useRecipients(q: string, tag: string) {
  return useInfiniteQuery({
    queryKey: ['recipients', 'pages', q, tag],
    queryFn: ({ pageParam: cursor }) => fetchPage<Recipient>('/recipients', { q, tag, cursor }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    placeholderData: keepPreviousData,
  });
}

export function useAllRecipients() {
  return useQuery({ queryKey: ['recipients', 'all'], queryFn: () => fetchAll<Recipient>('/recipients') });
}

export function useTags() {
  return useQuery({ queryKey: ['recipients', 'tags'], queryFn: () => fetchAll<string>('/recipient-tags') });
}

export function useRecipientGroups() {
  return useQuery({
    queryKey: ['recipients', 'groups'],
    queryFn: () => fetchAll<RecipientGroup>('/recipient-groups'),
  });
}

/** Waits for a write, and then for every list that it may have changed. */
export async function changeRecipients(write: Promise<unknown>) {
  await write;
  await refresh('recipients');
}

export function contactLine({ email, slack }: Recipient): string {
  return [email, slack].filter(Boolean).join(' · ');
}
