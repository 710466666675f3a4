import './run-page.css';
import { useMutation } from '@tanstack/react-query';
import { Ban, FileText, RotateCw } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useParams } from 'react-router';
import { Button, LinkButton } from '@/components/button';
import { BlockGraph } from '@/components/graph/block-graph';
import { ErrorNotice, Notice } from '@/components/notice';
import { LoadedPage, Page, Section } from '@/components/page';
import { RunDialog } from '@/components/run-dialog';
import { StatusLabel } from '@/components/status';
import { Age, Duration } from '@/components/time';
import { route } from '@/lib/api';
import { useLive } from '@/lib/live';
import { isActive } from '@/lib/status';
import { WaitingNotice } from './agent-output';
import { cancelRun, refreshRun, type Run, useCurrentReport, useRun } from './api';

import { Deliveries } from './deliveries';
import { starterOf } from './run-table';
import { cardId, StepCards } from './step-cards';
import { summaryOf } from './step-output';
import { markOf, outermost, type StepNode, stepTree } from './step-tree';

/** Keeps the page current for as long as it is rendered. */
function LiveUpdates({ id }: { id: string }) {
  const connection = useLive(`run.${id}`, () => refreshRun(id));
  return (
    <span className="badge live" role="status" data-connection={connection}>
      {{ connecting: 'Connecting', live: 'Live', lost: 'Connection lost. Reconnecting…' }[connection]}
    </span>
  );
}

function RunAgain({ run, report, onClose }: { run: Run; report: string; onClose: () => void }) {
  const { data, error } = useCurrentReport(report);
  if (!data) return <ErrorNotice error={error} />;
  return <RunDialog report={data} parameters={data.parameters} earlier={run} onClose={onClose} />;
}

function Facts({ run }: { run: Run }) {
  const facts = {
    Status: (
      <span role="status" aria-label="Run status">
        <StatusLabel status={run.status} />
      </span>
    ),
    'Started by': starterOf(run),
    When: <Age time={run.created_at} />,
    Took: run.started_at && <Duration of={run} />,
    Version: run.version,
  };
  return (
    <dl className="run-facts">
      {Object.entries(facts).map(
        ([name, value]) =>
          Boolean(value) && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function ParameterValues({ nodes }: { nodes: StepNode[] }) {
  if (nodes.length === 0) return null;
  return (
    <dl className="run-facts">
      {nodes.map(({ block, step }) => (
        <div key={block.name} id={cardId(block.name)} tabIndex={-1}>
          <dt>{block.name}</dt>
          <dd>{step && summaryOf(step)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** These need no card: their value says it all. */
const isSetParameter = ({ block, step }: StepNode) =>
  block.type === 'parameter' && step?.status === 'succeeded' && !step.omitted?.length;

function RunView({ run }: { run: Run }) {
  const cancelling = useMutation({ mutationFn: () => cancelRun(run.id) });
  const [again, setAgain] = useState(false);
  const tree = useMemo(() => stepTree(run), [run]);
  const active = isActive(run.status);
  const waiting = run.blocks.find((step) => step.status === 'waiting');
  const mayRun = run.access === 'edit';

  function showBlock(name: string) {
    const card = document.getElementById(cardId(outermost(run.graph, name)));
    card?.scrollIntoView({ behavior: 'smooth', block: 'nearest' });
    card?.focus({ preventScroll: true });
  }

  const actions = (
    <>
      {run.report && (
        <LinkButton icon={FileText} to={route`/reports/${run.report}`}>
          Open report
        </LinkButton>
      )}
      {mayRun && active && (
        <Button
          icon={Ban}
          busy={cancelling.isPending || cancelling.isSuccess}
          onClick={() => cancelling.mutate()}
        >
          Cancel run
        </Button>
      )}
      {mayRun && !active && run.report && (
        <Button icon={RotateCw} onClick={() => setAgain(true)}>
          Run again
        </Button>
      )}
    </>
  );
  const badges = (
    <>
      {run.dry_run && <span className="badge">Dry run</span>}
      {active && <LiveUpdates id={run.id} />}
    </>
  );
  return (
    <Page
      title={run.report_name}
      parents={[{ label: 'Runs', to: '/runs' }]}
      badges={badges}
      actions={actions}
    >
      <ErrorNotice error={cancelling.error} />
      {again && run.report && <RunAgain run={run} report={run.report} onClose={() => setAgain(false)} />}
      {run.status === 'failed' && <ErrorNotice error={run.error} />}
      {run.status === 'waiting' && waiting && <WaitingNotice run={run.id} step={waiting} />}
      {run.status === 'cancelled' && (
        <Notice>This run was cancelled. What it had already sent stays sent.</Notice>
      )}
      <div className="panel">
        <Facts run={run} />
        <ParameterValues nodes={tree.filter(isSetParameter)} />
        <div className="run-graph">
          <BlockGraph blocks={run.graph} markOf={(name) => markOf(run, name)} onSelect={showBlock} />
        </div>
      </div>
      <Section title="Blocks">
        <StepCards run={run.id} nodes={tree.filter((node) => !isSetParameter(node))} />
      </Section>
      <Deliveries run={run} />
    </Page>
  );
}

export function RunPage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Run" query={useRun(id)}>
      {(run, gone) => gone ?? <RunView key={run.id} run={run} />}
    </LoadedPage>
  );
}
