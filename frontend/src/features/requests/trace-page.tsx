import { Activity, MessagesSquare, ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { LinkButton } from '@/components/button';
import { LabelledValues } from '@/components/labelled-values';
import { Loaded } from '@/components/loaded';
import { ErrorNotice } from '@/components/notice';
import { LoadedPage, Page, Section } from '@/components/page';
import { StatusIcon } from '@/components/status';
import { Duration } from '@/components/time';
import { TotalsLine } from '@/components/totals-line';
import { route } from '@/lib/api';
import { KINDS, STATES } from '@/lib/conversations';
import { formatMoment } from '@/lib/format';
import { useLive } from '@/lib/live';
import { formatDollars, formatExactDollars } from '@/lib/money';
import type { Status } from '@/lib/status';
import {
  type Conversation,
  type ModelCall,
  refreshConversation,
  type ToolCall,
  type Trace,
  useConversation,
  useTrace,
} from './api';
import { CallDetails, hintOf, statusOf } from './call-row';
import { Fold } from './fold';

interface Span {
  key: string;
  kind: 'model' | 'tool';
  status: Status;
  title: string;
  note?: string;
  cost?: string;
  started_at: string;
  finished_at: string | null;
  details: ReactNode;
}

const MODEL_STATUSES = {
  reserved: 'running',
  succeeded: 'succeeded',
  failed: 'failed',
  lost: 'unknown',
} as const;

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

const count = (tokens: number) => tokens.toLocaleString('en');

function modelSpan(call: ModelCall, index: number, priced: boolean): Span {
  const { input_tokens, output_tokens, cache_read_tokens, cache_write_tokens, error } = call;
  const cached = cache_read_tokens > 0 ? ` (${count(cache_read_tokens)} cached)` : '';
  const known = priced || call.cost_usd !== 0;
  const facts = {
    model: call.model,
    cost: known ? formatExactDollars(call.cost_usd) : 'Unknown',
    uncached_input: count(input_tokens),
    read_from_cache: count(cache_read_tokens),
    written_to_cache: count(cache_write_tokens),
    output: `${count(output_tokens)} of ${count(call.max_output_tokens)} allowed`,
  };
  return {
    ...call,
    key: `model ${index}`,
    kind: 'model',
    status: MODEL_STATUSES[call.status],
    title: `Model ${call.purpose}`,
    note:
      error ??
      `${count(input_tokens + cache_read_tokens + cache_write_tokens)} in${cached}, ${count(output_tokens)} out`,
    cost: known ? formatDollars(call.cost_usd) : undefined,
    details: (
      <>
        <LabelledValues values={facts} />
        <ErrorNotice error={error ? { message: error } : null} />
      </>
    ),
  };
}

/** @param askedAt stands for the start of a call that never began */
function toolSpan(call: ToolCall, askedAt: string): Span {
  return {
    key: `tool ${call.number}`,
    kind: 'tool',
    status: statusOf(call),
    title: call.title,
    note: call.error?.message ?? hintOf(call),
    started_at: call.started_at ?? askedAt,
    finished_at: call.finished_at,
    details: <CallDetails call={call} withOutput />,
  };
}

const lengthOf = ({ started_at, finished_at }: Span) =>
  Date.parse(finished_at ?? started_at) - Date.parse(started_at);

function Timeline({ conversation, trace }: { conversation: Conversation; trace: Trace }) {
  const spans = [
    ...trace.model_calls.map((call, index) => modelSpan(call, index, conversation.totals.priced)),
    ...conversation.messages.flatMap(({ tool_calls, created_at }) =>
      tool_calls.map((call) => toolSpan(call, created_at)),
    ),
  ].sort((one, other) => Date.parse(one.started_at) - Date.parse(other.started_at));
  if (spans.length === 0) return <p className="muted">No model has been called.</p>;
  const longest = Math.max(1, ...spans.map(lengthOf));
  const summary = (span: Span) => (
    <>
      <time dateTime={span.started_at} title={formatMoment(span.started_at)}>
        {clock.format(new Date(span.started_at))}
      </time>
      <StatusIcon status={span.status} />
      <strong>{span.title}</strong> <span className="grow truncate">{span.note}</span>{' '}
      <span className="span-cost">{span.cost}</span>{' '}
      <span className="span-bar">
        <span data-kind={span.kind} style={{ width: `${(100 * lengthOf(span)) / longest}%` }} />
      </span>
      <span className="span-time">
        <Duration of={span} />
      </span>
    </>
  );
  return (
    <ol className="panel timeline">
      {spans.map((span) => (
        <li key={span.key}>
          <Fold summary={summary(span)}>{span.details}</Fold>
        </li>
      ))}
    </ol>
  );
}

function SystemPrompt({ text }: { text: string }) {
  const summary = (
    <>
      <ScrollText />
      <strong className="grow">System prompt</strong>
    </>
  );
  return (
    <div className="panel timeline">
      <Fold summary={summary}>
        <pre>{text}</pre>
      </Fold>
    </div>
  );
}

function TraceView({ conversation }: { conversation: Conversation }) {
  const { id, run, kind, status, agent_name, started_by } = conversation;
  const trace = useTrace(id);
  useLive(
    `conversation.${id}`,
    () => refreshConversation(id),
    (news) => news.type === 'text',
  );
  const actions = (
    <>
      {run && (
        <LinkButton icon={Activity} to={route`/runs/${run}`}>
          Open run
        </LinkButton>
      )}
      <LinkButton icon={MessagesSquare} to={route`/requests/${id}`}>
        Open conversation
      </LinkButton>
    </>
  );
  return (
    <Page
      title={conversation.title}
      crumb={agent_name}
      parents={[{ label: 'Traces', to: '/traces' }]}
      description={[agent_name, KINDS[kind], started_by, STATES[status]].filter(Boolean).join(' · ')}
      actions={actions}
    >
      <TotalsLine cost={conversation.cost_usd} totals={conversation.totals} />
      <ErrorNotice error={conversation.error} />
      <Loaded query={trace}>
        {(loaded) => (
          <>
            {loaded.system_prompt && <SystemPrompt text={loaded.system_prompt} />}
            <Section title="Timeline">
              <Timeline conversation={conversation} trace={loaded} />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}

export function TracePage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Trace" query={useConversation(id)}>
      {(conversation, gone) => gone ?? <TraceView key={conversation.id} conversation={conversation} />}
    </LoadedPage>
  );
}
