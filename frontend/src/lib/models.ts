import { useQuery } from '@tanstack/react-query';
import { fetchAll } from './api';
import type { Dollars } from './money';

/** An integration that agents can run on. */
export interface ModelIntegration {
  integration: string;
  name: string;
  type: string;
  default: boolean;
  default_model: string | null;
  suggested: string[];
  ceiling_usd: Dollars | null;
  spent_30d_usd: Dollars;
  assumed_30d_usd: Dollars;
}

export const PRICE_PARTS = [
  { name: 'input', label: 'Input', required: true },
  { name: 'output', label: 'Output', required: true },
  { name: 'cache_read', label: 'Cache read', required: false },
  { name: 'cache_write', label: 'Cache write', required: false },
] as const;

/** For a million tokens. A cache price that is not set is the input price. */
export type Price = Partial<Record<(typeof PRICE_PARTS)[number]['name'], Dollars | null>>;

export function useModels() {
  return useQuery({
    queryKey: ['integrations', 'models'],
    queryFn: () => fetchAll<ModelIntegration>('/models'),
  });
}
