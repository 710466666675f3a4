import { QueryClient } from '@tanstack/react-query';
import { hasStatus } from './api';

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may well be on this machine, so the browser's idea of "offline" is ignored.
    queries: { networkMode: 'always', retry: (failures, error) => failures < 2 && hasStatus(error, 0) },
    mutations: { networkMode: 'always' },
  },
});

/** Fetches again whatever is on screen under this key, and resolves when it has arrived. */
export function refresh(...queryKey: string[]): Promise<void> {
  return queryClient.invalidateQueries({ queryKey });
}

/** Leaves the newest version under this key: the one just written, or after a conflict the other writer's. */
export async function saveVersion<Saved>(queryKey: string[], write: Promise<Saved>): Promise<Saved> {
  try {
    const saved = await write;
    await queryClient.cancelQueries({ queryKey, exact: true });
    queryClient.setQueryData(queryKey, saved);
    return saved;
  } catch (error) {
    if (hasStatus(error, 412)) await refresh(...queryKey);
    throw error;
  }
}
