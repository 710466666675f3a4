import { Link } from 'react-router';
import { StatusIcon } from '@/components/status';
import { Table } from '@/components/table';
import { Age, Duration } from '@/components/time';
import { route } from '@/lib/api';
import { asSentence, capitalize } from '@/lib/format';
import type { RunSummary } from './api';

const TRIGGERS: Record<string, string | undefined> = { api: 'API', cli: 'Command line' };

export function starterOf({ trigger, started_by }: RunSummary): string {
  const how = TRIGGERS[trigger] ?? capitalize(trigger);
  if (!started_by) return how;
  return trigger === 'manual' ? started_by : `${started_by} (${how})`;
}

/** @param ofOneReport names each run by its status, since the report goes without saying */
export function RunTable({
  label,
  runs,
  ofOneReport,
}: {
  label: string;
  runs: RunSummary[];
  ofOneReport?: boolean;
}) {
  const name = (run: RunSummary) => (
    <div className="named">
      <StatusIcon status={run.status} />
      <div className="grow">
        <span className="named">
          <Link className="row-link truncate" to={route`/runs/${run.id}`}>
            {ofOneReport ? capitalize(run.status) : run.report_name}
          </Link>
          {run.dry_run && <span className="badge">Dry run</span>}
        </span>
        {run.status === 'failed' && run.error && (
          <small className="subline">{asSentence(run.error.message)}</small>
        )}
      </div>
    </div>
  );
  return (
    <Table
      label={label}
      rows={runs}
      keyOf={(run) => run.id}
      columns={[
        { title: 'Run', kind: 'main', cell: name },
        Boolean(ofOneReport) && { title: 'Version', kind: 'detail', cell: (run) => run.version },
        { title: 'Started by', kind: 'detail', cell: starterOf },
        { title: 'Took', kind: 'detail', cell: (run) => <Duration of={run} /> },
        { title: 'When', cell: (run) => <Age time={run.created_at} /> },
      ]}
    />
  );
}
