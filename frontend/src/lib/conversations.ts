import { API_ROOT, route } from './api';
import { approximate, type Dollars, formatDollars } from './money';

export interface Totals {
  duration_ms: number;
  tool_calls: number;
  turns: number;
  input_tokens: number;
  output_tokens: number;
  model: string | null;
  /** False when some of the cost is unknown. */
  priced: boolean;
}

export const KINDS = { chat: 'Chat', agent_step: 'Agent Step', agent_run: 'Agent Run' };

export const STATES = { running: 'Working', waiting: 'Waiting', idle: 'Finished', failed: 'Failed' };

export interface ConversationSummary {
  id: string;
  title: string;
  kind: keyof typeof KINDS;
  agent: string;
  agent_name: string;
  started_by: string | null;
  run: string | null;
  step: string | null;
  status: keyof typeof STATES;
  error: { message: string } | null;
  cost_usd: Dollars;
  totals: Totals;
  created_at: string;
  updated_at: string;
}

export function formatCost(cost: Dollars, priced: boolean): string {
  if (priced) return formatDollars(cost);
  return approximate(cost) === 0 ? 'Cost unknown' : `At least ${formatDollars(cost)}`;
}

/** @param file such as `table_3.csv` */
export function fileUrl(conversation: string, file: string): string {
  return API_ROOT + route`/conversations/${conversation}/files/${file}`;
}
