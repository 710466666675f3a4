import { useInfiniteQuery, useQuery } from '@tanstack/react-query';
import type { Agent } from '@/lib/agents';
import { create, fetchAll, fetchPage, idTaken, request, route } from '@/lib/api';
import { queryClient, refresh, saveVersion } from '@/lib/queries';

export interface Skill {
  id: string;
  name: string;
  description: string;
}

type AuthorKind = 'human' | 'agent' | 'rondo';

export interface Memory {
  id: string;
  content: string;
  version: number;
  author_kind: AuthorKind;
  updated_at: string;
}

export interface MemoryVersion {
  version: number;
  author: string | null;
  author_kind: AuthorKind;
  created_at: string;
}

export function useAgent(id: string) {
  return useQuery({ queryKey: ['agent', id], queryFn: () => request<Agent>('GET', route`/agents/${id}`) });
}

/** The newest that is known of an agent, which may be ahead of what is on screen. */
export function newestOf(agent: Agent): Agent {
  return queryClient.getQueryData(['agent', agent.id]) ?? agent;
}

export async function createAgent(id: string, json: object) {
  // The address of this page.
  if (id === 'new') throw idTaken(id);
  queryClient.setQueryData(['agent', id], await create<Agent>('/agents', id, { json }));
  queryClient.removeQueries({ queryKey: ['agents'] });
}

export function saveAgent({ id, version }: Agent, json: object): Promise<Agent> {
  return saveVersion(['agent', id], request('PUT', route`/agents/${id}`, { json, replaces: version }));
}

export function saveSkills(id: string, skills: Agent['skills']): Promise<Agent> {
  return saveVersion(['agent', id], request('PUT', route`/agents/${id}/skills`, { json: { skills } }));
}

/** Null removes it. */
export async function saveAvatar(id: string, file: File | null) {
  await request(file ? 'PUT' : 'DELETE', route`/agents/${id}/avatar`, { file: file ?? undefined });
  await refresh('agent', id);
}

export async function deleteAgent(id: string) {
  await request('DELETE', route`/agents/${id}`);
  queryClient.removeQueries({ queryKey: ['agents'] });
}

export function useSkills() {
  return useQuery({ queryKey: ['skills'], queryFn: () => fetchAll<Skill>('/skills') });
}

const memoryPath = (agent: string, id: string) => route`/agents/${agent}/memories/${id}`;

export function useMemories(agent: string) {
  return useQuery({
    queryKey: ['memories', agent],
    queryFn: () => fetchAll<Memory>(route`/agents/${agent}/memories`),
  });
}

export async function saveMemory(agent: string, id: string, content: string, replaces: number | 'nothing') {
  try {
    await request('PUT', memoryPath(agent, id), { json: { content }, replaces });
  } finally {
    await refresh('memories', agent);
  }
}

export async function deleteMemory(agent: string, id: string) {
  await request('DELETE', memoryPath(agent, id));
  await refresh('memories', agent);
}

export function useMemoryVersions(agent: string, { id, updated_at: at }: Memory) {
  return useInfiniteQuery({
    queryKey: ['memory', agent, id, at],
    queryFn: ({ pageParam }) =>
      fetchPage<MemoryVersion>(`${memoryPath(agent, id)}/versions`, { cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page) => page.next_cursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
  });
}

export function useMemoryVersion(agent: string, { id, updated_at: at }: Memory, version: number) {
  return useQuery({
    queryKey: ['memory', agent, id, at, version],
    queryFn: () => request<{ source: string }>('GET', `${memoryPath(agent, id)}/versions/${version}`),
  });
}
