import { LabelledValues } from '@/components/labelled-values';
import { ErrorNotice, Notice } from '@/components/notice';
import { StatusIcon } from '@/components/status';
import { Duration } from '@/components/time';
import type { Status } from '@/lib/status';
import type { ToolCall } from './api';
import { Fold } from './fold';
import { Outcome } from './outcome';

/** The input that best tells one call from another. */
const TELLING = ['title', 'subject', 'channel', 'question', 'name', 'table', 'id', 'query'];

export function statusOf({ status }: ToolCall): Status {
  if (status === 'awaiting_answer' || status === 'awaiting_approval') return 'waiting';
  return status === 'rejected' ? 'cancelled' : status;
}

export function hintOf({ input }: ToolCall): string | undefined {
  return TELLING.map((name) => input?.[name]).find((value) => typeof value === 'string');
}

export function CallDetails({ call, withOutput }: { call: ToolCall; withOutput: boolean }) {
  const { input, output, error, integration } = call;
  return (
    <>
      {input && (
        <section aria-label="Input">
          <small className="fold-label">Input{integration && ` · ${integration}`}</small>
          <LabelledValues values={input} />
        </section>
      )}
      {output && withOutput && (
        <section aria-label="Output">
          <small className="fold-label">Output</small>
          <Outcome tool={call.tool} values={output} />
        </section>
      )}
      {call.status === 'rejected' ? <Notice>{error?.message}</Notice> : <ErrorNotice error={error} />}
      {!input && !error && <small>Not started yet.</small>}
    </>
  );
}

export function CallRow({ call }: { call: ToolCall }) {
  const summary = (
    <>
      <StatusIcon status={statusOf(call)} />
      <strong>{call.title}</strong>{' '}
      <span className="truncate">{call.status === 'failed' ? call.error?.message : hintOf(call)}</span>{' '}
      {call.decided_by ? (
        <span className="badge">
          {call.status === 'rejected' ? 'Rejected' : 'Approved'} by {call.decided_by}
        </span>
      ) : (
        <small>
          <Duration of={call} />
        </small>
      )}
    </>
  );
  return (
    <Fold summary={summary}>
      {/* A table or chart is the output, and stands below. */}
      <CallDetails call={call} withOutput={call.files.length === 0} />
    </Fold>
  );
}
