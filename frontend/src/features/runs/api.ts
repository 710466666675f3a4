import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { API_ROOT, fetchAll, fetchPage, hasStatus, request, route } from '@/lib/api';
import type { ConversationSummary } from '@/lib/conversations';
import type { GraphBlock } from '@/lib/graph';
import type { Value } from '@/lib/json';
import type { Parameter } from '@/lib/parameters';
import { refresh } from '@/lib/queries';
import { type BlockStatus, type DeliveryStatus, intervalWhileActive, type RunStatus } from '@/lib/status';

interface Failure {
  code: string;
  message: string;
}

export interface RunSummary {
  id: string;
  /** Null for YAML that was run without being saved. */
  report: string | null;
  report_name: string;
  version: number | null;
  trigger: string;
  started_by: string | null;
  dry_run: boolean;
  status: RunStatus;
  error: Failure | null;
  created_at: string;
  started_at: string | null;
  finished_at: string | null;
}

/** One turn of one block. */
export interface Step {
  name: string;
  step: string;
  iteration: number[] | null;
  type: string;
  status: BlockStatus;
  output: Record<string, Value> | null;
  omitted: string[] | null;
  error: Failure | null;
  skip_reason: string | null;
  started_at: string | null;
  finished_at: string | null;
}

export interface Run extends RunSummary {
  access: 'view' | 'edit';
  parameters: Record<string, Value>;
  graph: GraphBlock[];
  blocks: Step[];
}

export interface Delivery {
  step: string;
  kind: string;
  recipient: string;
  status: DeliveryStatus;
  error: Failure | null;
  created_at: string;
}

export function useRuns(filters: { report?: string; status?: RunStatus }) {
  return useInfiniteQuery({
    queryKey: ['runs', 'paged', filters],
    queryFn: ({ pageParam }) => fetchPage<RunSummary>('/runs', { ...filters, limit: 50, cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    refetchInterval: ({ state }) =>
      intervalWhileActive(state.data?.pages.flatMap((page) => page.items.map((run) => run.status))),
  });
}

export function useLatestRuns(limit: number, status?: RunStatus) {
  return useQuery({
    queryKey: ['runs', 'latest', limit, status],
    queryFn: async () => (await fetchPage<RunSummary>('/runs', { limit, status })).items,
    refetchInterval: ({ state }) => intervalWhileActive(state.data?.map((run) => run.status)),
  });
}

export function useRun(id: string) {
  return useQuery({ queryKey: ['run', id], queryFn: () => request<Run>('GET', route`/runs/${id}`) });
}

/** The status is in the key, so that the last fetch always comes after the run has ended. */
export function useDeliveries({ id, status }: Run) {
  return useQuery({
    queryKey: ['run', id, 'deliveries', status],
    queryFn: () => fetchAll<Delivery>(route`/runs/${id}/deliveries`),
    placeholderData: keepPreviousData,
  });
}

/** The conversation of an agent block. It begins a moment after the block, and spends while that runs. */
export function useConversationOf(run: string, { step, status }: Step) {
  return useQuery({
    queryKey: ['run', run, 'conversations', status],
    queryFn: () => fetchAll<ConversationSummary>('/conversations', { run }),
    select: (all) => all.find((conversation) => conversation.step === step),
    placeholderData: keepPreviousData,
    refetchInterval: intervalWhileActive([status]),
  }).data;
}

export function refreshRun(id: string) {
  return refresh('run', id);
}

export async function cancelRun(id: string) {
  try {
    await request('POST', route`/runs/${id}/cancel`);
  } catch (error) {
    // It ended meanwhile, which the page is about to show.
    if (!hasStatus(error, 409)) throw error;
  }
  await refreshRun(id);
}

/** The report as it is now, which may differ from the version that ran. */
export function useCurrentReport(id: string) {
  return useQuery({
    queryKey: ['report-to-run', id],
    queryFn: () =>
      request<{ id: string; name: string; parameters: Parameter[] }>('GET', route`/reports/${id}`),
    gcTime: 0,
  });
}

export type ResultFormat = 'json' | 'csv' | 'xlsx' | 'png';

/** A block's whole output, for what the run's own answer omits. */
export function useWholeOutput<Output>(run: string, step: string) {
  return useQuery({
    queryKey: ['output', run, step],
    queryFn: () => request<Output>('GET', route`/runs/${run}/blocks/${step}/result.json`),
    staleTime: Infinity,
  });
}

export function resultUrl(run: string, step: string, format: ResultFormat): string {
  return API_ROOT + route`/runs/${run}/blocks/${step}/result.${format}`;
}
