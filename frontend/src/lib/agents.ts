import { useQuery } from '@tanstack/react-query';
import { fetchAll } from './api';
import type { Schema } from './schema';

export interface Agent {
  id: string;
  name: string;
  active: boolean;
  integration: string | null;
  default: boolean;
  access: 'view' | 'edit';
  avatar_url: string | null;
  resolved: { integration: string | null; problem: string | null };
}

export function useAgents() {
  return useQuery({ queryKey: ['agents'], queryFn: () => fetchAll<Agent>('/agents') });
}

export function useTools() {
  return useQuery({
    queryKey: ['tools'],
    queryFn: () => fetchAll<{ name: string; schema: Schema }>('/tools'),
  });
}
