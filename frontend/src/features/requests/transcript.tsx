import './transcript.css';
import { Archive, LoaderCircle, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Markdown } from '@/components/markdown/markdown';
import { Notice } from '@/components/notice';
import { asSentence, formatMoment } from '@/lib/format';
import { useUser } from '@/lib/session';
import type { Conversation, Message, ToolCall } from './api';
import { Call } from './call';
import { Fold } from './fold';

/** All that the model has written of the message that will follow the first `after`. */
export interface Writing {
  after: number;
  text: string;
}

/** The last plan of each request. It replaces those before it. */
function currentPlans(messages: Message[]): Set<ToolCall> {
  const plans = new Map<Message | undefined, ToolCall>();
  let request: Message | undefined;
  for (const message of messages) {
    if (message.role === 'user') request = message;
    const plan = message.tool_calls.findLast(
      ({ tool, status }) => tool === 'make_plan' && status === 'succeeded',
    );
    if (plan) plans.set(request, plan);
  }
  return new Set(plans.values());
}

function Said({ message, fromReport }: { message: Message; fromReport: boolean }) {
  const { name } = useUser();
  const author = fromReport ? 'The report’s prompt' : message.author;
  return (
    <article className="said" data-pending={message.pending} aria-label={author ?? 'Request'}>
      {author !== name && <small>{author}</small>}
      <p title={formatMoment(message.created_at)} tabIndex={fromReport ? 0 : undefined}>
        {message.text}
      </p>
      {message.pending && <small>Queued until the agent has answered</small>}
    </article>
  );
}

function Aside({ icon, title, children }: { icon: ReactNode; title: string; children: ReactNode }) {
  const summary = (
    <>
      {icon}
      {title}
    </>
  );
  return <Fold summary={summary}>{children}</Fold>;
}

export function Transcript({ conversation, writing }: { conversation: Conversation; writing?: Writing }) {
  const { agent_name, kind, status } = conversation;
  const reached = conversation.messages.filter((message) => !message.pending);
  const pending = conversation.messages.filter((message) => message.pending);
  const plans = currentPlans(reached);
  const streamed = status === 'running' && writing && writing.after >= reached.length ? writing.text : '';
  // A message that the agent is about to pick up waits for nothing.
  const last = reached.at(-1);
  const atRest =
    !last || last.role === 'notice' || (last.role === 'assistant' && last.tool_calls.length === 0);
  const next = atRest && !streamed ? pending.slice(0, 1) : [];
  const queued = pending.slice(next.length);

  function show(message: Message, index: number) {
    const { role, text } = message;
    const superseded = reached[index + 1]?.role === 'feedback';
    switch (role) {
      case 'user':
        return <Said key={index} message={{ ...message, pending: false }} fromReport={kind !== 'chat'} />;
      case 'assistant':
        return (
          <article key={index} className="answer" aria-label={agent_name}>
            {text && !superseded && <Markdown text={text} />}
            {message.tool_calls.map((call) => (
              <Call key={call.number} conversation={conversation} call={call} isPlan={plans.has(call)} />
            ))}
          </article>
        );
      case 'feedback':
        return (
          <Aside key={index} icon={<Undo2 />} title="Superseded: verification sent an answer back">
            <Notice tone="warning">{text}</Notice>
            <Markdown text={reached[index - 1]?.text ?? ''} />
          </Aside>
        );
      case 'summary':
        return (
          <Aside key={index} icon={<Archive />} title="Earlier messages were summarised for the model">
            <Markdown text={text} />
          </Aside>
        );
      case 'notice':
        return (
          <Notice key={index} tone={message.error ? 'danger' : text === 'Stopped.' ? 'info' : 'warning'}>
            {asSentence(text)}
          </Notice>
        );
    }
  }

  return (
    <div className="transcript">
      {[...reached, ...next].map(show)}
      {streamed && (
        <article className="answer" aria-label={`${agent_name}, writing`} aria-busy>
          <Markdown text={streamed} />
        </article>
      )}
      <div className="call-line muted" role="status">
        {status === 'running' ? (
          <>
            <LoaderCircle className="spin" />
            {agent_name} is {streamed ? 'writing' : 'working'}…
          </>
        ) : (
          <span className="visually-hidden">
            {agent_name} {status === 'waiting' ? 'is waiting for a person' : 'has finished'}
          </span>
        )}
      </div>
      {queued.map((message, index) => (
        <Said key={index} message={message} fromReport={false} />
      ))}
    </div>
  );
}
