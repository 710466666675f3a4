import './transcript.css';
import './traces.css';
import { ListTree } from 'lucide-react';
import { Link, useSearchParams } from 'react-router';
import { Button, LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { SelectField } from '@/components/form';
import { Loaded, MoreButton } from '@/components/loaded';
import { Page } from '@/components/page';
import { StatusIcon } from '@/components/status';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { useAgents } from '@/lib/agents';
import { route } from '@/lib/api';
import { type ConversationSummary, formatCost, KINDS, STATES } from '@/lib/conversations';
import { formatDuration } from '@/lib/format';
import { useConversations } from './api';

export { TracePage } from './trace-page';

const COLUMNS: Column<ConversationSummary>[] = [
  {
    title: 'Conversation',
    kind: 'main',
    cell: ({ id, title, status, agent_name, kind, started_by }) => (
      <div className="named">
        <StatusIcon status={status === 'idle' ? 'succeeded' : status} />
        <div className="grow">
          <Link className="row-link subline" to={route`/traces/${id}`}>
            {title}
          </Link>
          <small className="subline">
            {[agent_name, KINDS[kind], started_by].filter(Boolean).join(' · ')}
          </small>
        </div>
      </div>
    ),
  },
  { title: 'Cost', cell: ({ cost_usd, totals }) => formatCost(cost_usd, totals.priced) },
  { title: 'Turns', kind: 'detail', cell: ({ totals }) => totals.turns },
  {
    title: 'Tokens',
    kind: 'detail',
    cell: ({ totals }) => (totals.input_tokens + totals.output_tokens).toLocaleString('en'),
  },
  { title: 'Took', kind: 'detail', cell: ({ totals }) => formatDuration(totals.duration_ms) },
  { title: 'Started', kind: 'detail', cell: ({ created_at }) => <Age time={created_at} /> },
];

function Filter({ name, label, options }: { name: string; label: string; options: Record<string, string> }) {
  const [search, setSearch] = useSearchParams();
  const value = search.get(name) ?? '';
  function choose(chosen: string) {
    const changed = new URLSearchParams(search);
    if (chosen) changed.set(name, chosen);
    else changed.delete(name);
    setSearch(changed, { replace: true });
  }
  return (
    <SelectField label={label} value={value} onChange={(event) => choose(event.target.value)}>
      <option value="">All</option>
      {value && !Object.hasOwn(options, value) && <option>{value}</option>}
      {Object.entries(options).map(([option, title]) => (
        <option key={option} value={option}>
          {title}
        </option>
      ))}
    </SelectField>
  );
}

export function TracesPage() {
  const [search, setSearch] = useSearchParams();
  const agents = useAgents().data ?? [];
  const filters = Object.fromEntries(
    ['agent', 'kind', 'status'].map((name) => [name, search.get(name) ?? '']),
  );
  const conversations = useConversations(filters);
  const empty = Object.values(filters).some(Boolean) ? (
    <EmptyState
      icon={ListTree}
      title="No match"
      action={<Button onClick={() => setSearch({})}>Show all</Button>}
    >
      No conversation that you may see fits these filters.
    </EmptyState>
  ) : (
    <EmptyState
      icon={ListTree}
      title="No traces yet"
      action={<LinkButton to="/requests">Ask an agent</LinkButton>}
    >
      Each chat, Agent Step and Agent Run leaves one.
    </EmptyState>
  );
  return (
    <Page title="Traces" description="Every conversation that you may see, down to each model and tool call.">
      <div className="trace-filters">
        <Filter
          name="agent"
          label="Agent"
          options={Object.fromEntries(agents.map(({ id, name }) => [id, name]))}
        />
        <Filter name="kind" label="Kind" options={KINDS} />
        <Filter name="status" label="Status" options={STATES} />
      </div>
      <Loaded query={conversations}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Traces" rows={rows} keyOf={({ id }) => id} columns={COLUMNS} />
          ) : (
            empty
          )
        }
      </Loaded>
      <MoreButton query={conversations} />
    </Page>
  );
}
