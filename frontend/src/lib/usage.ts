import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { request, route } from './api';
import type { Dollars } from './money';

interface Spent {
  cost_usd: Dollars;
  input_tokens: number;
  output_tokens: number;
}

export interface AgentUsage extends Spent {
  /** Null for Rondo's own calls. */
  agent: string | null;
  agent_name: string | null;
  priced: boolean;
  runs: number;
  turns: number;
}

export interface Usage extends Spent {
  runs: number;
  turns: number;
  average_cost_usd: Dollars;
  priced: boolean;
  last_run: (Spent & { id: string; model: string; created_at: string }) | null;
  by_day: { day: string; cost_usd: Dollars; runs: number }[];
  by_agent: AgentUsage[];
}

export function useUsage(days: number, agent?: string) {
  return useQuery({
    queryKey: ['usage', days, agent],
    queryFn: () => request<Usage>('GET', route`/usage?days=${days}` + (agent ? route`&agent=${agent}` : '')),
    placeholderData: keepPreviousData,
  });
}

export function formatTokens({ input_tokens, output_tokens }: Spent): string {
  return `${input_tokens.toLocaleString('en')} / ${output_tokens.toLocaleString('en')}`;
}
