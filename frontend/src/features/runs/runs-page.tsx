import { Activity } from 'lucide-react';
import { useParams, useSearchParams } from 'react-router';
import { Button, LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { Loaded, MoreButton } from '@/components/loaded';
import { Page } from '@/components/page';
import { capitalize } from '@/lib/format';
import { RUN_STATUSES, type RunStatus } from '@/lib/status';
import { useRuns } from './api';
import { RunTable } from './run-table';

function RunList({ report }: { report?: string }) {
  const [search, setSearch] = useSearchParams();
  const status = RUN_STATUSES.find((known) => known === search.get('status'));
  const runs = useRuns({ report, status });
  const filter = (chosen?: RunStatus) => setSearch(chosen ? { status: chosen } : {}, { replace: true });

  const empty = status ? (
    <EmptyState
      icon={Activity}
      title={`No ${status} runs`}
      action={<Button onClick={() => filter()}>Show all runs</Button>}
    >
      No run has this status at the moment.
    </EmptyState>
  ) : (
    <EmptyState
      icon={Activity}
      title="No runs yet"
      action={!report && <LinkButton to="/reports">Choose a report</LinkButton>}
    >
      A run starts from a report’s Run button, its webhook or the API.
    </EmptyState>
  );
  return (
    <>
      <div className="filters" role="group" aria-label="Status">
        {[undefined, ...RUN_STATUSES].map((choice) => (
          <button
            key={choice ?? 'all'}
            type="button"
            aria-pressed={choice === status}
            onClick={() => filter(choice)}
          >
            {capitalize(choice ?? 'all')}
          </button>
        ))}
      </div>
      <Loaded query={runs}>
        {(rows) =>
          rows.length > 0 ? <RunTable label="Runs" runs={rows} ofOneReport={Boolean(report)} /> : empty
        }
      </Loaded>
      <MoreButton query={runs} />
    </>
  );
}

export function RunsPage() {
  return (
    <Page title="Runs">
      <RunList />
    </Page>
  );
}

/** The Runs tab of a report. */
export function ReportRuns() {
  return <RunList report={useParams().id} />;
}
