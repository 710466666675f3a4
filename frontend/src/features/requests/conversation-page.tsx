import { useMutation } from '@tanstack/react-query';
import { Activity, Square } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import { AgentAvatar } from '@/components/agent-avatar';
import { Button, LinkButton } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { MenuItem, MoreMenu } from '@/components/menu';
import { ErrorNotice, Notice } from '@/components/notice';
import { LoadedPage, Page } from '@/components/page';
import { TotalsLine } from '@/components/totals-line';
import { useAgents } from '@/lib/agents';
import { route } from '@/lib/api';
import { KINDS } from '@/lib/conversations';
import { useLive } from '@/lib/live';
import { AgentProblem } from './agent-problem';
import {
  type Conversation,
  deleteConversation,
  refreshConversation,
  refreshLists,
  say,
  stop,
  useConversation,
} from './api';
import { Composer } from './composer';
import { Scroller } from './scroller';
import { Transcript, type Writing } from './transcript';

/** What a message would do now, if a call waits for a person. */
function invitationOf({ messages }: Conversation): string | undefined {
  const statuses = messages.flatMap((message) => message.tool_calls.map((call) => call.status));
  if (statuses.includes('awaiting_answer')) return 'Type your answer';
  return statuses.includes('awaiting_approval') ? 'Reject it by saying what to do instead' : undefined;
}

function Controls({ conversation, onSent }: { conversation: Conversation; onSent: () => void }) {
  const { id, kind, status, agent_name } = conversation;
  const agents = useAgents().data;
  const agent = agents?.find((one) => one.id === conversation.agent);
  const stopping = useMutation({ mutationFn: () => stop(id) });
  if (conversation.access === 'view')
    return <Notice>You may read this conversation. Only an editor of its report may act in it.</Notice>;

  const invitation = invitationOf(conversation);
  const stopButton = (status === 'running' || status === 'waiting') && (
    <Button icon={Square} busy={stopping.isPending} onClick={() => stopping.mutate()}>
      Stop
    </Button>
  );
  let closed: string | undefined;
  if (kind !== 'chat' && !invitation)
    closed = 'A report started this conversation, so it takes only the answers that the agent asks for.';
  else if (agents && !agent?.active)
    closed = `${agent_name} is ${agent ? 'inactive' : 'deleted or no longer shared with you'}, so it takes no new messages.`;

  return (
    <>
      <ErrorNotice error={stopping.error} />
      {!closed && agent && status !== 'failed' && <AgentProblem agent={agent} />}
      {closed ? (
        <Notice action={stopButton}>{closed}</Notice>
      ) : (
        <Composer
          draft={id}
          placeholder={invitation ?? `Reply to ${agent_name}`}
          action={stopButton}
          onSend={(text) => say(id, text).then(onSent)}
        >
          <span className="named muted">
            <AgentAvatar agent={agent ?? { name: agent_name, avatar_url: null }} />
            <span className="truncate">{agent_name}</span>
          </span>
        </Composer>
      )}
    </>
  );
}

function Actions({ conversation: { id, run, title } }: { conversation: Conversation }) {
  const navigate = useNavigate();
  const [deleting, setDeleting] = useState(false);
  if (run) {
    return (
      <LinkButton icon={Activity} to={route`/runs/${run}`}>
        Open run
      </LinkButton>
    );
  }
  return (
    <>
      <MoreMenu of="this conversation">
        <MenuItem danger onSelect={() => setDeleting(true)}>
          Delete
        </MenuItem>
      </MoreMenu>
      {deleting && (
        <FormDialog
          title="Delete this conversation?"
          description={`“${title}” goes for good, with its tables and charts. What it cost still counts.`}
          submit="Delete"
          danger
          action={() => deleteConversation(id).then(() => navigate('/requests', { replace: true }))}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}

function ConversationView({ conversation }: { conversation: Conversation }) {
  const { id, kind, status } = conversation;
  const [writing, setWriting] = useState<Writing>();
  const [sent, setSent] = useState(0);
  const connection = useLive(
    `conversation.${id}`,
    () => refreshConversation(id),
    (news) => {
      if (news.type === 'text') setWriting(news as typeof news & Writing);
      return news.type === 'text';
    },
  );
  useEffect(refreshLists, [status]);

  return (
    <div className="conversation">
      <Page
        title={conversation.title}
        crumb={conversation.agent_name}
        parents={[{ label: 'Requests', to: '/requests' }]}
        size="full"
        badges={kind !== 'chat' && <span className="badge">{KINDS[kind]}</span>}
        actions={<Actions conversation={conversation} />}
      >
        <Scroller jumps={sent}>
          <Transcript conversation={conversation} writing={writing} />
        </Scroller>
        <div className="conversation-foot">
          {connection === 'lost' && <Notice tone="warning">Connection lost. Reconnecting…</Notice>}
          <Controls conversation={conversation} onSent={() => setSent((count) => count + 1)} />
          <TotalsLine cost={conversation.cost_usd} totals={conversation.totals}>
            <span>
              <Link to={route`/traces/${id}`}>View trace</Link>
            </span>
          </TotalsLine>
        </div>
      </Page>
    </div>
  );
}

export function ConversationPage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Conversation" query={useConversation(id)}>
      {(conversation, gone) => gone ?? <ConversationView key={conversation.id} conversation={conversation} />}
    </LoadedPage>
  );
}
