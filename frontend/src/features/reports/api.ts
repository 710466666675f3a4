import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { create, fetchAll, fetchPage, type Problem, request, route } from '@/lib/api';
import type { Versioned } from '@/lib/draft';
import type { GraphBlock } from '@/lib/graph';
import type { Parameter } from '@/lib/parameters';
import { queryClient, refresh, saveVersion } from '@/lib/queries';
import { intervalWhileActive, type RunStatus } from '@/lib/status';

interface ReportBasics {
  id: string;
  name: string;
  description: string | null;
  version: number;
  updated_at: string;
  webhook: boolean;
  access: 'view' | 'edit';
}

export interface ReportSummary extends ReportBasics {
  last_run: { id: string; status: RunStatus; created_at: string } | null;
}

export interface Analysis {
  problems: Problem[];
  graph: GraphBlock[];
  parameters: Parameter[];
}

export interface Report extends ReportBasics, Analysis {
  source: string;
  webhook_url?: string | null;
}

export interface Version {
  version: number;
  author: string | null;
  created_at: string;
}

export function useReports(q: string) {
  return useQuery({
    queryKey: ['reports', q],
    queryFn: () => fetchAll<ReportSummary>('/reports', { q }),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => intervalWhileActive(state.data?.map((report) => report.last_run?.status)),
  });
}

export function useReport(id: string) {
  return useQuery({ queryKey: ['report', id], queryFn: () => request<Report>('GET', route`/reports/${id}`) });
}

export function refreshReport(id: string) {
  return refresh('report', id);
}

export async function createReport(id: string, yaml: string) {
  queryClient.setQueryData(['report', id], await create<Report>('/reports', id, { yaml }));
}

export async function saveReport(id: string, { source, version }: Versioned): Promise<Report> {
  const report = await saveVersion(
    ['report', id],
    request<Report>('PUT', route`/reports/${id}`, { yaml: source, replaces: version }),
  );
  void refresh('report', id, 'versions');
  return report;
}

export async function deleteReport(id: string) {
  await request('DELETE', route`/reports/${id}`);
  queryClient.removeQueries({ queryKey: ['reports'] });
}

/** The problems, graph and parameters of unsaved text. The last answer stays while the next is on its way. */
export function useAnalysis(yaml: string, enabled: boolean) {
  return useQuery({
    queryKey: ['analysis', yaml],
    queryFn: () => request<Analysis>('POST', '/reports/check', { yaml }),
    enabled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

export function useVersions(id: string) {
  return useInfiniteQuery({
    queryKey: ['report', id, 'versions'],
    queryFn: ({ pageParam }) => fetchPage<Version>(route`/reports/${id}/versions`, { cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}

export function useVersion(id: string, version: number) {
  return useQuery({
    queryKey: ['report', id, 'version', version],
    queryFn: () => request<Version & Versioned>('GET', route`/reports/${id}/versions/${version}`),
  });
}

export async function rotateWebhook(id: string) {
  await request('POST', route`/reports/${id}/webhook/rotate`);
  await refreshReport(id);
}
