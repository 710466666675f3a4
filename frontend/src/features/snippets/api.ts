import { useQuery } from '@tanstack/react-query';
import { create, fetchAll, request, route } from '@/lib/api';
import type { Versioned } from '@/lib/draft';
import { queryClient, saveVersion } from '@/lib/queries';

export interface Snippet extends Versioned {
  id: string;
  author: string | null;
  updated_at: string;
}

const STARTER = `{% macro greet(name) -%}
Hello, {{ name }}.
{%- endmacro %}
`;

export function useSnippets() {
  return useQuery({ queryKey: ['snippets'], queryFn: () => fetchAll<Snippet>('/snippets') });
}

export function useSnippet(id: string) {
  return useQuery({
    queryKey: ['snippet', id],
    queryFn: () => request<Snippet>('GET', route`/snippets/${id}`),
  });
}

export async function createSnippet(id: string) {
  queryClient.setQueryData(
    ['snippet', id],
    await create<Snippet>('/snippets', id, { json: { source: STARTER } }),
  );
}

export function saveSnippet(id: string, { source, version }: Versioned): Promise<Snippet> {
  return saveVersion(
    ['snippet', id],
    request<Snippet>('PUT', route`/snippets/${id}`, { json: { source }, replaces: version }),
  );
}

export async function deleteSnippet(id: string) {
  await request('DELETE', route`/snippets/${id}`);
  queryClient.removeQueries({ queryKey: ['snippets'] });
}
