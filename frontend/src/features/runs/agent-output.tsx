import { Paperclip } from 'lucide-react';
import { Link } from 'react-router';
import { LinkButton } from '@/components/button';
import { CopyChip } from '@/components/copyable';
import { LabelledValues } from '@/components/labelled-values';
import { Markdown } from '@/components/markdown/markdown';
import { Notice } from '@/components/notice';
import { TotalsLine } from '@/components/totals-line';
import { route } from '@/lib/api';
import { fileUrl, type Totals } from '@/lib/conversations';
import { asSentence } from '@/lib/format';
import type { Dollars } from '@/lib/money';
import type { Values } from '@/lib/schema';
import { type Step, useConversationOf } from './api';

/** Any field may be missing: too large to send, or left unset when no conversation began. */
type Output = Partial<{
  conversation_id: string;
  text: string;
  fields: Values;
  attachment_urls: string[];
  cost_usd: Dollars;
  totals: Totals;
  fallback: boolean;
  error: { message: string } | null;
}>;

export const isAgentBlock = ({ type }: { type: string }) => type === 'agent_step' || type === 'agent_run';

function Footer({ conversation, cost, totals }: { conversation: string; cost: Dollars; totals: Totals }) {
  return (
    <div className="step-part">
      <TotalsLine cost={cost} totals={totals}>
        <span>
          <Link to={route`/requests/${conversation}`}>View chat session</Link>
        </span>
      </TotalsLine>
    </div>
  );
}

/** A step has no output while it works or waits, or if it was cancelled, but it may have a conversation. */
function Unfinished({ run, step }: { run: string; step: Step }) {
  const conversation = useConversationOf(run, step);
  return (
    conversation && (
      <Footer conversation={conversation.id} cost={conversation.cost_usd} totals={conversation.totals} />
    )
  );
}

export function WaitingNotice({ run, step }: { run: string; step: Step }) {
  const conversation = useConversationOf(run, step);
  const action = conversation && (
    <LinkButton variant="primary" to={route`/requests/${conversation.id}`}>
      Open the request
    </LinkButton>
  );
  return (
    <Notice tone="warning" action={action}>
      This run needs a person: {conversation?.agent_name ?? 'its agent'} is waiting for an answer or approval.
    </Notice>
  );
}

export function AgentOutput({ run, step }: { run: string; step: Step }) {
  if (!step.output) return step.status !== 'skipped' && <Unfinished run={run} step={step} />;
  const output = step.output as Output;
  const {
    conversation_id: conversation,
    text,
    fields = {},
    attachment_urls = [],
    cost_usd = 0,
    totals,
    error,
  } = output;
  // The server's public address may not be the one that this page is signed in at.
  const files = attachment_urls.map((url) => url.slice(url.lastIndexOf('/') + 1));
  const attributes = ['text', ...Object.keys(fields), ...(files.length > 0 ? ['attachment_urls'] : [])];
  return (
    <>
      {(Boolean(text) || output.fallback) && (
        <div className="step-part stack">
          {output.fallback && error && (
            <Notice tone="warning">
              The agent failed, so the fallback text was used. {asSentence(error.message)}
            </Notice>
          )}
          {text && <Markdown text={text} />}
        </div>
      )}
      {Object.keys(fields).length > 0 && (
        <div className="step-part">
          <LabelledValues values={fields} verbatim />
        </div>
      )}
      {conversation && files.length > 0 && (
        <div className="step-part row">
          {files.map((file) => (
            <a key={file} className="button" download href={fileUrl(conversation, file)}>
              <Paperclip />
              {file}
            </a>
          ))}
        </div>
      )}
      {conversation && totals && <Footer conversation={conversation} cost={cost_usd} totals={totals} />}
      {step.status === 'succeeded' && (
        <div className="step-part row" role="group" aria-label="References">
          {[step.name, ...attributes.map((name) => `${step.name}.${name}`)].map((reference) => (
            <CopyChip key={reference} text={`{{ ${reference} }}`} />
          ))}
        </div>
      )}
    </>
  );
}
