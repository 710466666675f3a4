import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { DownloadLink } from '@/components/button';
import { Chart, type ChartSpec } from '@/components/chart/chart';
import { HtmlFrame } from '@/components/html-frame';
import { Notice } from '@/components/notice';
import { type ResultColumn, ResultTable } from '@/components/result-table';
import { SlackText } from '@/components/slack-text';
import { formatCount } from '@/lib/format';
import { showBriefly, type Value, writeJson } from '@/lib/json';
import { AgentOutput, isAgentBlock } from './agent-output';
import { type ResultFormat, resultUrl, type Step } from './api';
import { LargeChart, MailCharts } from './charts';

/** Any field may be missing: too large to send, or left unset by a dry run or a failure. */
interface Outputs {
  parameter: { value: Value };
  text: { text?: string; html?: string };
  sql: {
    statement: string;
    columns: ResultColumn[];
    rows: Value[][];
    row_count: number;
    rows_affected: number | null;
  };
  api: { method: string; url: string; status: number | null; data: Value; body: string };
  email: {
    to: string[];
    cc: string[];
    bcc: string[];
    subject: string;
    text: string;
    html: string;
    attachments: string[];
    charts: string[];
  };
  chart: { chart: ChartSpec };
  slack: { channel: string; text: string };
  if: { result: boolean };
  for: { count: number };
}

type Download = (format: ResultFormat, label: string) => ReactNode;

interface View<Output> {
  /** One line beside the block's name. */
  summary?: (output: Partial<Output>) => string | undefined;
  body?: (output: Partial<Output>, download: Download, run: string, step: Step) => ReactNode;
  /** Whether the body fetches what the run's answer omits. */
  showsAll?: boolean;
}

function Code({ label, text }: { label: string; text: string }) {
  return (
    <pre className="step-code" role="group" aria-label={label} tabIndex={0}>
      {text}
    </pre>
  );
}

function Folded({ label, text }: { label: string; text: string }) {
  return (
    <details className="step-folded">
      <summary>
        <ChevronRight className="chevron" />
        {label}
      </summary>
      <Code label={label} text={text} />
    </details>
  );
}

const VIEWS: { [Type in keyof Outputs]: View<Outputs[Type]> } = {
  parameter: { summary: ({ value }) => (value === undefined ? undefined : showBriefly(value) || '(empty)') },
  if: { summary: ({ result }) => (result ? 'True' : 'False') },
  for: { summary: ({ count = 0 }) => formatCount(count, 'entry', 'entries') },
  text: {
    body: ({ html, text }) =>
      html ? <HtmlFrame themed title="Text" html={html} /> : text && <pre>{text}</pre>,
  },
  slack: { summary: ({ channel }) => channel, body: ({ text }) => text && <SlackText text={text} /> },
  sql: {
    summary: ({ row_count, rows_affected }) => {
      if (rows_affected != null) return `${formatCount(rows_affected, 'row')} changed`;
      return row_count === undefined ? undefined : formatCount(row_count, 'row');
    },
    body: ({ statement, columns = [], rows = [], row_count = 0 }, download) => (
      <>
        {columns.length > 0 && (
          <>
            <ResultTable columns={columns} rows={rows} />
            <div className="step-footer">
              <small className="grow">
                {rows.length < row_count && `Showing the first ${rows.length}. Downloads have every row.`}
              </small>
              {download('csv', 'CSV')}
              {download('xlsx', 'Excel')}
              {download('json', 'JSON')}
            </div>
          </>
        )}
        {statement && <Folded label="Statement" text={statement} />}
      </>
    ),
  },
  chart: {
    showsAll: true,
    body: ({ chart }, download, run, { step }) => (
      <>
        <div className="step-part">
          {chart ? <Chart spec={chart} /> : <LargeChart run={run} step={step} />}
        </div>
        <div className="step-footer">
          <span className="grow" />
          {download('png', 'PNG')}
          {download('json', 'JSON')}
        </div>
      </>
    ),
  },
  api: {
    summary: ({ method = '', url = '', status }) => `${method} ${url}${status ? ` → ${status}` : ''}`,
    body: ({ data, body }) => (
      <>
        {body && <Folded label="Request body" text={body} />}
        {data != null && data !== '' && (
          <Code label="Response" text={typeof data === 'string' ? data : writeJson(data, 2)} />
        )}
      </>
    ),
  },
  email: {
    body: ({ to, cc, bcc, subject, attachments, charts = [], html, text }, _download, run, step) => (
      <>
        <dl className="step-part mail-headers">
          {Object.entries({
            To: to,
            Cc: cc,
            Bcc: bcc,
            Subject: subject ? [subject] : [],
            Attached: attachments,
          }).map(
            ([name, values = []]) =>
              values.length > 0 && (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{values.join(', ')}</dd>
                </div>
              ),
          )}
        </dl>
        {html && <HtmlFrame title="Email preview" html={html} />}
        {charts.length > 0 && <MailCharts run={run} mail={step} names={charts} />}
        {text && <Folded label="Plain text" text={text} />}
      </>
    ),
  },
};

/** A type that has no view of its own still shows its output. */
const PLAIN: View<Record<string, Value>> = {
  body: (output) => <Code label="Output" text={writeJson(output, 2)} />,
};

function viewOf(type: string): View<Record<string, Value>> {
  return Object.hasOwn(VIEWS, type) ? VIEWS[type as keyof Outputs] : PLAIN;
}

export function summaryOf({ type, output }: Step): string | undefined {
  return output ? viewOf(type).summary?.(output) : undefined;
}

export function StepOutput({ run, step }: { run: string; step: Step }) {
  const download: Download = (format, label) => (
    <DownloadLink href={resultUrl(run, step.step, format)} label={label} />
  );
  return (
    <>
      {isAgentBlock(step) ? (
        <AgentOutput run={run} step={step} />
      ) : (
        step.output && viewOf(step.type).body?.(step.output, download, run, step)
      )}
      {!viewOf(step.type).showsAll && step.omitted && step.omitted.length > 0 && (
        <div className="step-part">
          <Notice action={download('json', 'the whole result')}>
            Too large to show here: {step.omitted.join(', ')}.
          </Notice>
        </div>
      )}
    </>
  );
}
