import { useQuery } from '@tanstack/react-query';
import { fetchAll } from './api';
import type { Value } from './json';
import { useUser } from './session';

/** Only admins are told more than the id, type and name. */
export interface Integration {
  id: string;
  type: string;
  name: string;
  version?: number;
  updated_at?: string;
  secrets_set?: string[];
  [setting: string]: Value | undefined;
}

export function useIntegrations() {
  return useQuery({
    queryKey: ['integrations'],
    queryFn: () => fetchAll<Integration>('/integrations'),
    enabled: useUser().canAuthor,
  });
}
