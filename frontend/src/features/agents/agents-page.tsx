import { Bot, MessageSquare, Plus } from 'lucide-react';
import { Link } from 'react-router';
import { AgentAvatar } from '@/components/agent-avatar';
import { LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { NoModelNotice } from '@/components/no-model-notice';
import { Page } from '@/components/page';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { type Agent, useAgents } from '@/lib/agents';
import { route } from '@/lib/api';
import { useModels } from '@/lib/models';
import { useUser } from '@/lib/session';

export function AgentBadges({ agent }: { agent: Agent }) {
  return (
    <>
      {agent.default && <span className="badge">Default</span>}
      {!agent.active && <span className="badge">Inactive</span>}
    </>
  );
}

export function ChatLink({ agent, variant }: { agent: Agent; variant?: 'quiet' }) {
  if (!agent.active) return null;
  return (
    <LinkButton
      variant={variant}
      icon={MessageSquare}
      to={route`/requests?agent=${agent.id}`}
      aria-label={`Chat with ${agent.name}`}
    >
      Chat
    </LinkButton>
  );
}

const COLUMNS: Column<Agent>[] = [
  {
    title: 'Agent',
    kind: 'main',
    cell: (agent) => (
      <span className="named">
        <AgentAvatar agent={agent} />
        <Link className="row-link truncate" to={route`/agents/${agent.id}`}>
          {agent.name}
        </Link>
        <AgentBadges agent={agent} />
      </span>
    ),
  },
  {
    title: 'Model',
    kind: 'detail',
    cell: ({ resolved: { model, problem } }) => (
      <span className="named">
        {model && <code>{model}</code>}
        {problem && <span className="danger">{model ? 'No price' : 'No model'}</span>}
      </span>
    ),
  },
  { title: 'Edited', kind: 'detail', cell: (agent) => <Age time={agent.updated_at} /> },
  { title: 'Actions', kind: 'actions', cell: (agent) => <ChatLink agent={agent} variant="quiet" /> },
];

export function AgentsPage() {
  const { canAuthor } = useUser();
  const models = useModels().data;
  const empty = (
    <EmptyState
      icon={Bot}
      title="No agents yet"
      action={canAuthor && <LinkButton to="/agents/new">Create an agent</LinkButton>}
    >
      {canAuthor
        ? 'Give a model a role, a database and a budget, then ask it questions or put it in a report.'
        : 'They appear here once someone shares one with you.'}
    </EmptyState>
  );
  return (
    <Page
      title="Agents"
      description="Models with a role, tools and a budget. People chat with them, and reports call them."
      actions={
        canAuthor && (
          <LinkButton variant="primary" icon={Plus} to="/agents/new">
            New Agent
          </LinkButton>
        )
      }
    >
      {models?.length === 0 && <NoModelNotice />}
      <Loaded query={useAgents()}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Agents" rows={rows} keyOf={(row) => row.id} columns={COLUMNS} />
          ) : (
            empty
          )
        }
      </Loaded>
    </Page>
  );
}
