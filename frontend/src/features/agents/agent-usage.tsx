import { useState } from 'react';
import { Loaded } from '@/components/loaded';
import { Section } from '@/components/page';
import { Age } from '@/components/time';
import { PeriodPicker, UsageSummary } from '@/components/usage-summary';
import { formatDollars } from '@/lib/money';
import { formatTokens, type Usage, useUsage } from '@/lib/usage';

function LastRun({ run }: { run: Usage['last_run'] }) {
  if (!run) return <p className="muted">No runs in this period.</p>;
  return (
    <p className="muted">
      <strong>Last Run</strong> <Age time={run.created_at} /> · {formatDollars(run.cost_usd)} · {run.model} ·{' '}
      {formatTokens(run)} tokens in / out
    </p>
  );
}

export function AgentUsage({ agent }: { agent: string }) {
  const [days, setDays] = useState(30);
  return (
    <Section title="Usage" action={<PeriodPicker days={days} onChange={setDays} />}>
      <Loaded query={useUsage(days, agent)}>
        {(usage) => (
          <>
            <UsageSummary usage={usage} />
            <LastRun run={usage.last_run} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
