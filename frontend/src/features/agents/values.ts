import type { Agent } from '@/lib/agents';
import { writeJson } from '@/lib/json';
import { readAmount } from '@/lib/money';

/** What the form holds: one entry for each control, with text as it was typed. */
export const BLANK = {
  name: '',
  role: '',
  active: true,
  default: false,
  integration: '',
  model: '',
  max_session_cost_usd: '',
  max_30d_cost_usd: '',
  use_memory: false,
  list_recipients: true,
  create_recipients: true,
  ask_user_question: false,
  manage_reports: true,
  loop_detection: true,
  verification: 'off' as Agent['guardrails']['verification'],
  numeric_citations: false,
  allowed_recipients: '',
  max_turns: '30',
  tools: [] as Agent['tools'],
  approvals: [] as string[],
  skills: 'all' as Agent['skills'],
};

export type Values = typeof BLANK;

export interface Editing {
  values: Values;
  change: (changes: Partial<Values>) => void;
}

export function valuesOf(agent: Agent): Values {
  return {
    ...agent.permissions,
    ...agent.guardrails,
    name: agent.name,
    role: agent.role,
    active: agent.active,
    default: agent.default,
    integration: agent.integration ?? '',
    model: agent.model ?? '',
    max_session_cost_usd: agent.max_session_cost_usd?.toString() ?? '',
    max_30d_cost_usd: agent.max_30d_cost_usd?.toString() ?? '',
    allowed_recipients: agent.guardrails.allowed_recipients.join('\n'),
    max_turns: String(agent.max_turns),
    tools: agent.tools,
    approvals: agent.approvals,
    skills: agent.skills,
  };
}

/** `default` goes only when it was changed, since choosing another default makes no new version of this agent. */
export function bodyOf(saved: Values, changes: Partial<Values>) {
  const values = { ...saved, ...changes };
  return {
    name: values.name,
    role: values.role,
    active: values.active,
    default: changes.default,
    integration: values.integration,
    model: values.model,
    max_session_cost_usd: readAmount(values.max_session_cost_usd),
    max_30d_cost_usd: readAmount(values.max_30d_cost_usd),
    max_turns: Number(values.max_turns),
    tools: values.tools,
    approvals: values.approvals,
    skills: values.skills,
    permissions: {
      use_memory: values.use_memory,
      list_recipients: values.list_recipients,
      create_recipients: values.create_recipients,
      ask_user_question: values.ask_user_question,
      manage_reports: values.manage_reports,
    },
    guardrails: {
      loop_detection: values.loop_detection,
      verification: values.verification,
      numeric_citations: values.numeric_citations,
      allowed_recipients: values.allowed_recipients.split(/[\s,;]+/).filter(Boolean),
    },
  };
}

/** Unsaved changes, and what each of those fields held when it was first changed. */
export interface Edit {
  from: Partial<Values>;
  to: Partial<Values>;
}

export const NO_EDIT: Edit = { from: {}, to: {} };

export const keysOf = (values: Partial<Values>) => Object.keys(values) as (keyof Values)[];

export const same = (a: unknown, b: unknown) => writeJson(a) === writeJson(b);

function only(values: Partial<Values>, keys: (keyof Values)[]): Partial<Values> {
  return Object.fromEntries(keys.map((key) => [key, values[key]]));
}

/** The edit without the fields that already hold these values. */
export function beyond(edit: Edit, held: Partial<Values>): Edit {
  const keys = keysOf(edit.to).filter((key) => !same(edit.to[key], held[key]));
  return { from: only(edit.from, keys), to: only(edit.to, keys) };
}

export function withChanges(edit: Edit, saved: Values, changes: Partial<Values>): Edit {
  const before = beyond(edit, saved);
  const from = { ...saved, ...before.from };
  return { from, to: beyond({ from, to: { ...before.to, ...changes } }, saved).to };
}

/** The fields that someone else has saved differently since the edit changed them. */
export function clashesOf(edit: Edit, saved: Values): (keyof Values)[] {
  return keysOf(beyond(edit, saved).to).filter((key) => !same(edit.from[key], saved[key]));
}
