import { useQuery } from '@tanstack/react-query';
import { fetchAll } from './api';
import type { Dollars } from './money';
import type { Schema, Values } from './schema';

type Permission =
  'use_memory' | 'list_recipients' | 'create_recipients' | 'ask_user_question' | 'manage_reports';

export interface Tool {
  name: string;
  title: string;
  schema: Schema;
  mutates: boolean;
  availability: 'always' | 'permitted' | 'attached' | 'beside';
  permission: Permission | null;
  integration_type: string | null;
  /** The attached tool that brings this one with it. */
  beside: string | null;
}

export interface AttachedTool {
  tool: string;
  integration: string | null;
  defaults: Values;
}

export interface Agent {
  id: string;
  version: number;
  updated_at: string;
  name: string;
  role: string;
  active: boolean;
  default: boolean;
  access: 'view' | 'edit';
  avatar_url: string | null;
  integration: string | null;
  model: string | null;
  max_session_cost_usd: Dollars | null;
  max_30d_cost_usd: Dollars | null;
  max_turns: number;
  skills: 'all' | string[];
  tools: AttachedTool[];
  approvals: string[];
  permissions: Record<Permission, boolean>;
  guardrails: {
    loop_detection: boolean;
    verification: 'off' | 'scheduled' | 'mutating' | 'always';
    numeric_citations: boolean;
    allowed_recipients: string[];
  };
  /** What it would run on now, and why it could not start. */
  resolved: { integration: string | null; model: string | null; priced: boolean; problem: string | null };
}

export function useAgents() {
  return useQuery({ queryKey: ['agents'], queryFn: () => fetchAll<Agent>('/agents') });
}

export function useTools() {
  return useQuery({
    queryKey: ['tools'],
    queryFn: () => fetchAll<Tool>('/tools'),
  });
}
