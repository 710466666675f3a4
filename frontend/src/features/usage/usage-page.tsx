import { Gauge, ListTree } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { LinkButton } from '@/components/button';
import { Chart, type ChartSpec } from '@/components/chart/chart';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { Page, Section } from '@/components/page';
import { Table } from '@/components/table';
import { PeriodPicker, UsageSummary } from '@/components/usage-summary';
import { useAgents } from '@/lib/agents';
import { route } from '@/lib/api';
import { formatDollars } from '@/lib/money';
import { type AgentUsage, formatTokens, type Usage, useUsage } from '@/lib/usage';
import { Ceilings } from './ceilings';

function spendByDay({ by_day: days, cost_usd: total }: Usage): ChartSpec {
  return {
    kind: 'bar',
    title: '',
    description: `Spend on each day, ${formatDollars(total)} in all.`,
    x_label: 'Day',
    y_label: 'US dollars',
    x_type: 'date',
    zone: 'UTC',
    horizontal: false,
    legend: false,
    series: [{ name: 'Spend', x: days.map(({ day }) => day), y: days.map((day) => day.cost_usd) }],
  };
}

function ByAgent({ rows }: { rows: AgentUsage[] }) {
  const agents = useAgents().data;
  function name({ agent, agent_name: title }: AgentUsage) {
    if (agent === null) return <span className="subline muted">Rondo's own calls</span>;
    return (
      <span className="named">
        {agents?.every(({ id }) => id !== agent) ? (
          <>
            <span className="truncate">{title}</span>
            <span className="badge">Deleted</span>
          </>
        ) : (
          <Link className="row-link truncate" to={route`/agents/${agent}`}>
            {title}
          </Link>
        )}
      </span>
    );
  }
  return (
    <Table
      label="Usage by agent"
      rows={rows}
      keyOf={(row) => row.agent ?? ''}
      columns={[
        { title: 'Agent', kind: 'main', cell: name },
        { title: 'Runs', numeric: true, cell: (row) => row.runs.toLocaleString('en') },
        { title: 'Turns', kind: 'detail', numeric: true, cell: (row) => row.turns.toLocaleString('en') },
        { title: 'Tokens In / Out', kind: 'detail', numeric: true, cell: formatTokens },
        {
          title: 'Spend',
          numeric: true,
          cell: (row) => formatDollars(row.cost_usd) + (row.priced ? '' : ' + unknown'),
        },
      ]}
    />
  );
}

function Breakdown({ usage }: { usage: Usage }) {
  if (usage.by_agent.length === 0) {
    return (
      <EmptyState
        icon={Gauge}
        title="No usage in this period"
        action={<LinkButton to="/requests">Ask an agent</LinkButton>}
      >
        Every chat and every agent step of a report is counted here.
      </EmptyState>
    );
  }
  return (
    <>
      <Section title="Spend by day">
        <div className="panel padded">
          <Chart spec={spendByDay(usage)} />
        </div>
      </Section>
      <Section title="By agent">
        <ByAgent rows={usage.by_agent} />
      </Section>
    </>
  );
}

export function UsagePage() {
  const [days, setDays] = useState(30);
  return (
    <Page
      title="Usage"
      description="What the agents that you can see have spent. A run is one conversation."
      actions={
        <>
          <PeriodPicker days={days} onChange={setDays} />
          <LinkButton to="/traces" icon={ListTree}>
            Traces
          </LinkButton>
        </>
      }
    >
      <Loaded query={useUsage(days)}>
        {(usage) => (
          <>
            <UsageSummary usage={usage} />
            <Breakdown usage={usage} />
          </>
        )}
      </Loaded>
      <Ceilings />
    </Page>
  );
}
