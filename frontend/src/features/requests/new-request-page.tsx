import { Bot, Check, ChevronDown } from 'lucide-react';
import { useNavigate, useSearchParams } from 'react-router';
import { AgentAvatar } from '@/components/agent-avatar';
import { LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { Menu, MenuItem } from '@/components/menu';
import { Notice } from '@/components/notice';
import { Page } from '@/components/page';
import { type Agent, useAgents } from '@/lib/agents';
import { route } from '@/lib/api';
import { useUser } from '@/lib/session';
import { AgentProblem } from './agent-problem';
import { startConversation } from './api';
import { Composer } from './composer';

function NoAgents() {
  const { canAuthor } = useUser();
  return (
    <EmptyState
      icon={Bot}
      title="No agent to ask yet"
      action={
        canAuthor && (
          <LinkButton variant="primary" to="/agents">
            Add an agent
          </LinkButton>
        )
      }
    >
      An agent answers questions from your data, draws charts and sends what it finds.{' '}
      {canAuthor ? 'Add one, or make one active.' : 'Ask an editor to share one with you.'}
    </EmptyState>
  );
}

function AgentPicker({ agents, chosen }: { agents: Agent[]; chosen: Agent }) {
  const [, setSearch] = useSearchParams();
  const trigger = (
    <button type="button" className="agent-picker" aria-label={`Agent: ${chosen.name}`}>
      <AgentAvatar agent={chosen} />
      <strong className="truncate">{chosen.name}</strong>
      <ChevronDown />
    </button>
  );
  return (
    <Menu trigger={trigger} align="start">
      {agents.map((agent) => (
        <MenuItem key={agent.id} onSelect={() => setSearch({ agent: agent.id }, { replace: true })}>
          <AgentAvatar agent={agent} />
          <span className="grow">{agent.name}</span>
          {agent.default && <span className="badge">Default</span>}
          {agent === chosen && <Check />}
        </MenuItem>
      ))}
    </Menu>
  );
}

function NewRequest({ agents }: { agents: Agent[] }) {
  const navigate = useNavigate();
  const wanted = useSearchParams()[0].get('agent');
  const agent = agents.find(({ id }) => id === wanted) ?? agents.find((one) => one.default) ?? agents[0];
  if (!agent) return <NoAgents />;
  return (
    <>
      {wanted && wanted !== agent.id && (
        <Notice tone="warning">
          The agent “{wanted}” is inactive, deleted or not shared with you. This request goes to {agent.name}.
        </Notice>
      )}
      <AgentProblem agent={agent} />
      <Composer
        draft="new"
        placeholder={`Ask ${agent.name} a question, or give it a task`}
        blocked={Boolean(agent.resolved.problem)}
        onSend={async (text) => navigate(route`/requests/${await startConversation(agent.id, text)}`)}
      >
        <AgentPicker agents={agents} chosen={agent} />
      </Composer>
    </>
  );
}

export function NewRequestPage() {
  const agents = useAgents();
  return (
    <div className="new-request">
      <Page title="What would you like to know?" crumb="Requests">
        <Loaded query={agents}>{(all) => <NewRequest agents={all.filter(({ active }) => active)} />}</Loaded>
      </Page>
    </div>
  );
}
