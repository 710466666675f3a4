import { ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { BlockIcon } from '@/components/block-icon';
import { ErrorNotice } from '@/components/notice';
import { StatusLabel } from '@/components/status';
import { Duration } from '@/components/time';
import { asSentence } from '@/lib/format';
import { showBriefly } from '@/lib/json';
import { Excerpt } from './excerpt';
import { StepOutput, summaryOf } from './step-output';
import type { LoopEntry, StepNode } from './step-tree';

export const cardId = (step: string) => `step-${step}`;

/** Its blocks are rendered only while it is open, which keeps a long loop light. */
function Entry({ run, entry }: { run: string; entry: LoopEntry }) {
  const [open, setOpen] = useState(false);
  return (
    <li>
      <button type="button" className="loop-entry" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight className="chevron" />
        <strong>Entry [{entry.index}]</strong>{' '}
        <span className="grow truncate muted">{showBriefly(entry.value ?? '')}</span>{' '}
        <StatusLabel status={entry.status} />
      </button>
      {open && (
        <div className="step-nest">
          <StepCards run={run} nodes={entry.children} />
        </div>
      )}
    </li>
  );
}

function Entries({ run, node }: { run: string; node: StepNode }) {
  return (
    <Excerpt
      items={node.entries}
      noun="entries"
      needsAttention={(entry) => entry.status === 'failed'}
      textOf={(entry) => `[${entry.index}] ${showBriefly(entry.value ?? '')}`}
    >
      {(entries) => (
        <ol className="loop-entries">
          {entries.map((entry) => (
            <Entry key={entry.index} run={run} entry={entry} />
          ))}
        </ol>
      )}
    </Excerpt>
  );
}

function StepCard({ run, node }: { run: string; node: StepNode }) {
  const { block, step, children, entries, statuses } = node;
  const name = step?.step ?? block.name;
  const summary = step?.skip_reason ? asSentence(step.skip_reason) : step && summaryOf(step);
  return (
    <article className="panel step" id={cardId(name)} tabIndex={-1} aria-label={name}>
      <div className="step-heading">
        <BlockIcon type={block.type} />
        <h3>{block.name}</h3>
        {block.branch === 'else' && <span className="badge">else</span>}
        {step?.output?.dry_run === true && <span className="badge">Held back by the dry run</span>}
        <span className="step-summary">{summary}</span>
        {step && step.status !== 'skipped' && (
          <small>
            <Duration of={step} />
          </small>
        )}
        <StatusLabel status={statuses[0] ?? 'queued'} />
      </div>
      {step?.error && step.status === 'failed' && (
        <div className="step-part">
          <ErrorNotice error={step.error} />
        </div>
      )}
      {step && <StepOutput run={run} step={step} />}
      {children.length > 0 && (
        <div className="step-nest">
          <StepCards run={run} nodes={children} />
        </div>
      )}
      {entries.length > 0 && <Entries run={run} node={node} />}
    </article>
  );
}

export function StepCards({ run, nodes }: { run: string; nodes: StepNode[] }) {
  return nodes.map((node) => <StepCard key={node.block.name} run={run} node={node} />);
}
