import { keepPreviousData, useInfiniteQuery, useQuery } from '@tanstack/react-query';
import { fetchAll, fetchPage, type List, request, route } from '@/lib/api';
import type { Versioned } from '@/lib/draft';
import { queryClient, refresh, saveVersion } from '@/lib/queries';

interface Hints {
  category: string;
  allowed_tools: string[];
  license: string | null;
  compatibility: string | null;
}

export interface SkillEntry extends Hints {
  id: string;
  name: string;
  description: string;
  header_origin: 'author' | 'model' | 'derived';
  version: number;
}

export interface Skill extends SkillEntry, Versioned {
  files: string[];
}

export interface Preview extends Hints {
  name: string | null;
  description: string | null;
  warnings: string[];
  html: string;
}

export interface Version {
  version: number;
  author: string | null;
  author_kind: 'human' | 'agent' | 'rondo';
  agent: string | null;
  created_at: string;
}

export interface DiffLine {
  change: 'same' | 'removed' | 'added';
  text: string;
}

export interface Imported {
  file: string;
  outcome: 'created' | 'updated' | 'unchanged' | 'skipped' | 'failed';
  message: string | null;
  skill: SkillEntry | null;
  warnings: string[];
  files: string[];
}

export function useSkills() {
  return useQuery({ queryKey: ['skills'], queryFn: () => fetchAll<SkillEntry>('/skills') });
}

export function useSkill(id: string) {
  return useQuery({ queryKey: ['skill', id], queryFn: () => request<Skill>('GET', route`/skills/${id}`) });
}

export function usePreview(source: string) {
  return useQuery({
    queryKey: ['skill-preview', source],
    queryFn: ({ signal }) => request<Preview>('POST', '/skills/preview', { json: { source }, signal }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 10_000,
  });
}

export function useSkillFile({ id, version }: Skill, path: string) {
  return useQuery({
    queryKey: ['skill', id, 'file', version, path],
    queryFn: () => request<{ content: string }>('GET', route`/skills/${id}/file?path=${path}`),
  });
}

export function useVersions({ id, version }: Skill) {
  return useInfiniteQuery({
    queryKey: ['skill', id, 'versions', version],
    queryFn: ({ pageParam }) => fetchPage<Version>(route`/skills/${id}/versions`, { cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}

export function useDiff(id: string, version: number, from: number) {
  return useQuery({
    queryKey: ['skill', id, 'diff', version, from],
    queryFn: () =>
      request<{ lines: DiffLine[] }>('GET', route`/skills/${id}/versions/${version}/diff?from=${from}`),
  });
}

async function listed(write: Promise<Skill>): Promise<Skill> {
  const skill = await write;
  await refresh('skills');
  return skill;
}

export async function createSkill(source: string): Promise<Skill> {
  const skill = await listed(request('POST', '/skills', { json: { source }, replaces: 'nothing' }));
  queryClient.setQueryData(['skill', skill.id], skill);
  return skill;
}

export function saveSkill(id: string, source: string, replaces: number | 'nothing'): Promise<Skill> {
  return saveVersion(
    ['skill', id],
    listed(request('PUT', route`/skills/${id}`, { json: { source }, replaces })),
  );
}

export function rollBack({ id, version: replaces }: Skill, to: number): Promise<Skill> {
  return saveVersion(
    ['skill', id],
    listed(request('POST', route`/skills/${id}/versions/${to}/rollback`, { replaces })),
  );
}

export async function deleteSkill(id: string) {
  await request('DELETE', route`/skills/${id}`);
  await refresh('skills');
}

/** Never rejects: a file that cannot be imported gives a result that says why. */
export async function importFile(file: File): Promise<Imported[]> {
  const failed = (message: string): Imported[] => [
    { file: file.name, outcome: 'failed', message, skill: null, warnings: [], files: [] },
  ];
  if (!/\.(md|markdown|txt|zip|skill)$/i.test(file.name)) {
    return failed('Only Markdown files and zips can be imported. To import a folder, zip it first.');
  }
  try {
    const path = route`/skills/import?filename=${file.name}`;
    return (await request<List<Imported>>('POST', path, { file })).items;
  } catch (error) {
    return failed((error as Error).message);
  }
}
