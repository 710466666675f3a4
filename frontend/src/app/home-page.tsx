import './home-page.css';
import { Check, FileText, MessagesSquare, Plus } from 'lucide-react';
import { Link } from 'react-router';
import { LinkButton } from '@/components/button';
import { Loaded } from '@/components/loaded';
import { Page, Section } from '@/components/page';
import { StatusIcon } from '@/components/status';
import { type ReportSummary, useReports } from '@/features/reports/api';
import { NoReports } from '@/features/reports/reports-page';
import { type RunSummary, useLatestRuns } from '@/features/runs/api';
import { RunTable } from '@/features/runs/run-table';
import { route } from '@/lib/api';
import { useIntegrations } from '@/lib/integrations';
import { useModels } from '@/lib/models';
import { useUser } from '@/lib/session';

const REPORTS_SHOWN = 6;

/** Stays until the workspace has had its first run. */
function Checklist({ reports }: { reports: ReportSummary[] }) {
  const { isAdmin } = useUser();
  const integrations = useIntegrations().data;
  const models = useModels().data;
  if (!integrations || !models) return null;
  const runnable = reports.find((report) => report.access === 'edit');
  const steps = [
    {
      title: 'Connect your data',
      text: isAdmin
        ? 'Add a database to query, and a mail server or Slack to deliver to.'
        : 'An admin adds databases, mail servers and Slack.',
      done: integrations.length > models.length,
      link: isAdmin && { to: '/settings/integrations', label: 'Add an integration' },
    },
    {
      title: 'Write a report',
      text: 'Blocks query, compose and send. Rondo works out their order.',
      done: Boolean(runnable),
      link: { to: '/reports/new', label: 'Create a report' },
    },
    {
      title: 'Run it',
      text: 'Watch each block finish. A dry run shows the messages without sending them.',
      done: false,
      link: runnable && { to: route`/reports/${runnable.id}`, label: 'Open a report' },
    },
    {
      title: 'Connect a model',
      text: `Agents need one: Anthropic, OpenAI, Google Gemini or a server such as Ollama.${isAdmin ? '' : ' An admin adds it.'}`,
      done: models.length > 0,
      link: isAdmin && { to: '/settings/integrations', label: 'Add a model' },
    },
  ];
  const next = steps.find((step) => !step.done && step.link);
  return (
    <Section title="Get started">
      <ol className="panel checklist">
        {steps.map((step, position) => (
          <li key={step.title} data-done={step.done}>
            <span className="avatar">
              {step.done ? <Check role="img" aria-label="Done" /> : position + 1}
            </span>
            <div>
              <h3>{step.title}</h3>
              <p className="muted">{step.text}</p>
            </div>
            {!step.done && step.link && (
              <LinkButton to={step.link.to} variant={step === next ? 'primary' : undefined}>
                {step.link.label}
              </LinkButton>
            )}
          </li>
        ))}
      </ol>
    </Section>
  );
}

function RunsSection({ title, runs, all }: { title: string; runs: RunSummary[] | undefined; all: string }) {
  if (!runs?.length) return null;
  return (
    <Section
      title={title}
      action={
        <LinkButton variant="quiet" to={all} aria-label={`All ${title.toLowerCase()}`}>
          View all
        </LinkButton>
      }
    >
      <RunTable label={title} runs={runs} />
    </Section>
  );
}

function ReportCards({ reports }: { reports: ReportSummary[] }) {
  const latest = reports.toSorted((a, b) => Date.parse(b.updated_at) - Date.parse(a.updated_at));
  return (
    <Section
      title="Reports"
      action={
        <LinkButton variant="quiet" to="/reports" aria-label="All reports">
          View all
        </LinkButton>
      }
    >
      <div className="report-cards">
        {latest.slice(0, REPORTS_SHOWN).map((report) => (
          <Link key={report.id} className="panel" to={route`/reports/${report.id}`}>
            <span className="named">
              <FileText className="muted" />
              <strong className="grow truncate">{report.name}</strong>
              {report.last_run && <StatusIcon status={report.last_run.status} />}
            </span>
            <small>{report.description || report.id}</small>
          </Link>
        ))}
      </div>
    </Section>
  );
}

export function HomePage() {
  const user = useUser();
  const reports = useReports('');
  const recent = useLatestRuns(8);
  const failed = useLatestRuns(3, 'failed');
  return (
    <Page
      title="Home"
      description={`Welcome, ${user.name}.`}
      actions={
        <>
          <LinkButton to="/requests" icon={MessagesSquare}>
            Ask an agent
          </LinkButton>
          {user.canAuthor && (
            <LinkButton to="/reports/new" icon={Plus}>
              New report
            </LinkButton>
          )}
        </>
      }
    >
      <Loaded query={reports}>
        {(all) => (
          <Loaded query={recent}>
            {(runs) => (
              <>
                {runs.length === 0 && user.canAuthor && <Checklist reports={all} />}
                {all.length === 0 && !user.canAuthor && <NoReports />}
                {all.length > 0 && <ReportCards reports={all} />}
                <RunsSection title="Failed runs" runs={failed.data} all="/runs?status=failed" />
                <RunsSection title="Recent runs" runs={runs} all="/runs" />
              </>
            )}
          </Loaded>
        )}
      </Loaded>
    </Page>
  );
}
