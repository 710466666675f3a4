import { FileText, Plus, Search, Webhook } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { Button, LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { Page } from '@/components/page';
import { SearchField } from '@/components/search-field';
import { StatusIcon } from '@/components/status';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { route } from '@/lib/api';
import { useUser } from '@/lib/session';
import { useSettled } from '@/lib/timing';
import { type ReportSummary, useReports } from './api';

const COLUMNS: Column<ReportSummary>[] = [
  {
    title: 'Report',
    kind: 'main',
    cell: (report) => (
      <>
        <span className="named">
          <Link className="row-link truncate" to={route`/reports/${report.id}`}>
            {report.name}
          </Link>
          {report.webhook && <Webhook className="muted" role="img" aria-label="Has a webhook" />}
          {report.access === 'view' && <span className="badge">View only</span>}
        </span>
        {report.description && <small className="subline">{report.description}</small>}
      </>
    ),
  },
  {
    title: 'Last run',
    cell: ({ last_run: run }) =>
      run ? (
        <Link className="status-label above-row-link" to={route`/runs/${run.id}`}>
          <StatusIcon status={run.status} />
          <Age time={run.created_at} />
        </Link>
      ) : (
        <span className="muted">Never</span>
      ),
  },
  { title: 'Edited', kind: 'detail', cell: (report) => <Age time={report.updated_at} /> },
];

export function NoReports() {
  const { canAuthor } = useUser();
  return (
    <EmptyState
      icon={FileText}
      title="No reports yet"
      action={canAuthor && <LinkButton to="/reports/new">Create a report</LinkButton>}
    >
      {canAuthor
        ? 'A report queries your data and delivers the answer by email, to Slack or to an API.'
        : 'Reports appear here once an editor shares them with you.'}
    </EmptyState>
  );
}

export function ReportsPage() {
  const { canAuthor } = useUser();
  const [typed, setTyped] = useState('');
  const search = useSettled(typed.trim(), 200);
  const reports = useReports(search);
  const noMatch = (
    <EmptyState
      icon={Search}
      title="No report matches"
      action={<Button onClick={() => setTyped('')}>Clear the search</Button>}
    >
      Try a shorter or different word.
    </EmptyState>
  );
  return (
    <Page
      title="Reports"
      actions={
        canAuthor && (
          <LinkButton to="/reports/new" variant="primary" icon={Plus}>
            New report
          </LinkButton>
        )
      }
    >
      <SearchField label="Search reports" value={typed} onChange={setTyped} />
      <Loaded query={reports}>
        {(rows) => {
          if (rows.length > 0)
            return <Table label="Reports" rows={rows} keyOf={(row) => row.id} columns={COLUMNS} />;
          return search || reports.isPlaceholderData ? noMatch : <NoReports />;
        }}
      </Loaded>
    </Page>
  );
}
