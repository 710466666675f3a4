import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { ChartSpec } from '@/components/chart/chart';
import type { ResultColumn } from '@/components/result-table';
import { fetchPage, request, route } from '@/lib/api';
import type { ConversationSummary } from '@/lib/conversations';
import type { Value } from '@/lib/json';
import type { Dollars } from '@/lib/money';
import { refresh } from '@/lib/queries';
import type { Values } from '@/lib/schema';

export interface MadeFile {
  ref: string;
  title: string;
  table: { columns: ResultColumn[]; rows: Value[][]; row_count: number } | null;
  chart: ChartSpec | null;
}

export interface ToolCall {
  number: number;
  tool: string;
  title: string;
  integration: string | null;
  status:
    'queued' | 'running' | 'awaiting_approval' | 'awaiting_answer' | 'succeeded' | 'failed' | 'rejected';
  input: Values | null;
  preview: Values | null;
  output: Values | null;
  error: { message: string } | null;
  decided_by: string | null;
  files: MadeFile[];
  started_at: string | null;
  finished_at: string | null;
}

export interface Message {
  role: 'user' | 'assistant' | 'feedback' | 'notice' | 'summary';
  text: string;
  author: string | null;
  pending: boolean;
  error: { message: string } | null;
  tool_calls: ToolCall[];
  created_at: string;
}

export interface Conversation extends ConversationSummary {
  access: 'view' | 'edit';
  messages: Message[];
}

export interface ModelCall {
  purpose: string;
  model: string;
  status: 'reserved' | 'succeeded' | 'failed' | 'lost';
  cost_usd: Dollars;
  input_tokens: number;
  output_tokens: number;
  cache_read_tokens: number;
  cache_write_tokens: number;
  max_output_tokens: number;
  error: string | null;
  started_at: string;
  finished_at: string | null;
}

export interface Trace {
  system_prompt: string;
  model_calls: ModelCall[];
}

/** @param open a conversation that the bridge keeps current, and that is therefore no reason to poll */
export function useConversations(filters: Record<string, string | undefined>, open?: string) {
  return useInfiniteQuery({
    queryKey: ['conversations', filters],
    queryFn: ({ pageParam }) =>
      fetchPage<ConversationSummary>('/conversations', { ...filters, limit: 50, cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    refetchInterval: ({ state }) =>
      Boolean(
        state.data?.pages.some(({ items }) =>
          items.some(({ id, status }) => status === 'running' && id !== open),
        ),
      ) && 3000,
  });
}

export function useConversation(id: string) {
  return useQuery({
    queryKey: ['conversation', id],
    queryFn: () => request<Conversation>('GET', route`/conversations/${id}`),
  });
}

export function useTrace(id: string) {
  return useQuery({
    queryKey: ['conversation', id, 'trace'],
    queryFn: () => request<Trace>('GET', route`/conversations/${id}/trace`),
  });
}

export function refreshConversation(id: string) {
  return refresh('conversation', id);
}

export function refreshLists() {
  void refresh('conversations');
}

export async function startConversation(agent: string, message: string): Promise<string> {
  const { id } = await request<{ id: string }>('POST', '/conversations', { json: { agent, message } });
  return id;
}

/** A refusal too is followed by a fresh look, since someone else may have acted first. */
async function act(id: string, path: string, json: object) {
  try {
    await request('POST', route`/conversations/${id}` + path, { json });
  } finally {
    await refreshConversation(id);
  }
}

export const say = (id: string, message: string) => act(id, '/messages', { message });

export const stop = (id: string) => act(id, '/stop', {});

export const approve = (id: string, call: number, input?: Values) =>
  act(id, `/calls/${call}/approve`, input ? { input } : {});

export const reject = (id: string, call: number, reason: string) =>
  act(id, `/calls/${call}/reject`, { reason });

export async function deleteConversation(id: string) {
  await request('DELETE', route`/conversations/${id}`);
  refreshLists();
}
