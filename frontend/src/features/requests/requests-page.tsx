import './requests.css';
import { Plus } from 'lucide-react';
import { useState } from 'react';
import { NavLink, Outlet, useParams } from 'react-router';
import { LinkButton } from '@/components/button';
import { Loaded, MoreButton } from '@/components/loaded';
import { StatusIcon } from '@/components/status';
import { Age } from '@/components/time';
import { route } from '@/lib/api';
import { type ConversationSummary, KINDS } from '@/lib/conversations';
import { useConversations } from './api';

export { ConversationPage } from './conversation-page';
export { NewRequestPage } from './new-request-page';

const SCOPES = {
  Mine: { filters: { mine: 'true' }, empty: 'Your requests will be listed here.' },
  All: { filters: {}, empty: 'Chats, and the conversations that reports start, will be listed here.' },
  Waiting: { filters: { status: 'waiting' }, empty: 'No agent is waiting for a person.' },
};

function Row({ conversation }: { conversation: ConversationSummary }) {
  const { id, title, kind, status, agent_name, started_by, updated_at } = conversation;
  return (
    <NavLink to={route`/requests/${id}`} title={started_by ? `${started_by}: ${title}` : title}>
      <span className="named">
        <strong className="grow truncate">{title}</strong>
        {status === 'waiting' && <span className="badge attention">Waiting</span>}
        {(status === 'running' || status === 'failed') && <StatusIcon status={status} />}
      </span>
      <small className="subline">
        {agent_name} · {kind !== 'chat' && `${KINDS[kind]} · `}
        <Age time={updated_at} />
      </small>
    </NavLink>
  );
}

function ConversationList({ open }: { open?: string }) {
  const [scope, setScope] = useState<keyof typeof SCOPES>('Mine');
  const conversations = useConversations(SCOPES[scope].filters, open);
  const waiting = useConversations(SCOPES.Waiting.filters, open);
  return (
    <nav className="request-list" aria-label="Conversations">
      <LinkButton to="/requests" icon={Plus}>
        New request
      </LinkButton>
      <div className="filters" role="group" aria-label="Show">
        {(['Mine', 'All', 'Waiting'] as const).map((name) => (
          <button key={name} type="button" aria-pressed={name === scope} onClick={() => setScope(name)}>
            {name}{' '}
            {name === 'Waiting' && Boolean(waiting.data?.length) && (
              <span className="badge attention">
                {waiting.data?.length}
                {waiting.hasNextPage && '+'}
              </span>
            )}
          </button>
        ))}
      </div>
      <div className="request-rows">
        <Loaded query={conversations}>
          {(rows) =>
            rows.length === 0 ? (
              <p className="muted">{SCOPES[scope].empty}</p>
            ) : (
              rows.map((row) => <Row key={row.id} conversation={row} />)
            )
          }
        </Loaded>
        <MoreButton query={conversations} />
      </div>
    </nav>
  );
}

export function RequestsPage() {
  const { id } = useParams();
  return (
    <div className="requests" data-open={Boolean(id)}>
      <ConversationList open={id} />
      <Outlet />
    </div>
  );
}
