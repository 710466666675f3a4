import type { GraphBlock } from '@/lib/graph';
import type { Value } from '@/lib/json';
import { type BlockStatus, isActive, overallStatus } from '@/lib/status';
import type { Run, Step } from './api';

export interface StepNode {
  block: GraphBlock;
  /** Absent until the run reaches the block. */
  step?: Step;
  /** Its own status and that of every step inside it. */
  statuses: BlockStatus[];
  /** The blocks of a condition. */
  children: StepNode[];
  /** The turns of a loop. */
  entries: LoopEntry[];
}

export interface LoopEntry {
  index: number;
  value: Value | undefined;
  status: BlockStatus;
  children: StepNode[];
}

type Progress = Pick<Run, 'status' | 'graph' | 'blocks'>;

function unreached({ status }: Progress): BlockStatus {
  if (isActive(status)) return 'queued';
  return status === 'cancelled' ? status : 'skipped';
}

const keyOf = (name: string, iteration: number[]) => [name, ...iteration].join(' ');

/** A run's flat list of steps, nested as the report is, with each loop's steps grouped by entry. */
export function stepTree(run: Progress): StepNode[] {
  const steps = new Map(run.blocks.map((step) => [keyOf(step.name, step.iteration ?? []), step]));

  function nodesIn(parent: string | null, iteration: number[]): StepNode[] {
    return run.graph
      .filter((block) => block.parent === parent)
      .map((block) => {
        const step = steps.get(keyOf(block.name, iteration));
        const children = block.type === 'for' ? [] : nodesIn(block.name, iteration);
        const entries = block.type === 'for' && step ? entriesOf(step, iteration) : [];
        const inner = [
          ...children.flatMap((child) => child.statuses),
          ...entries.map((entry) => entry.status),
        ];
        return { block, step, children, entries, statuses: [step?.status ?? unreached(run), ...inner] };
      });
  }

  function entriesOf({ name, output }: Step, iteration: number[]): LoopEntry[] {
    const values = Array.isArray(output?.entries) ? output.entries : [];
    return Array.from({ length: Number(output?.count ?? 0) }, (_, index) => {
      const children = nodesIn(name, [...iteration, index]);
      const status = overallStatus(children.flatMap((child) => child.statuses)) ?? 'succeeded';
      return { index, value: values[index], status, children };
    });
  }

  return nodesIn(null, []);
}

/** How a block appears in the graph: one status for all its turns, and in a loop their tally. */
export function markOf(run: Progress, name: string): { status: BlockStatus; note?: string } {
  const steps = run.blocks.filter((step) => step.name === name);
  const status = overallStatus(steps.map((step) => step.status)) ?? unreached(run);
  if (!steps.some((step) => step.iteration?.length)) return { status };
  const count = (wanted: BlockStatus) => steps.filter((step) => step.status === wanted).length;
  return { status, note: count('failed') > 0 ? `${count('failed')} failed` : `${count('succeeded')} done` };
}

/** The outermost loop around a block, or the block itself when it is in none. */
export function outermost(graph: GraphBlock[], name: string): string {
  const find = (wanted: string | null) => graph.find((block) => block.name === wanted);
  let found = name;
  for (let block = find(name); block; block = find(block.parent)) {
    if (block.type === 'for') found = block.name;
  }
  return found;
}
