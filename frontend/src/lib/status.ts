export const RUN_STATUSES = ['queued', 'running', 'waiting', 'succeeded', 'failed', 'cancelled'] as const;

export type RunStatus = (typeof RUN_STATUSES)[number];
export type BlockStatus = RunStatus | 'skipped';
export type DeliveryStatus = 'sending' | 'sent' | 'failed' | 'unknown';
export type Status = BlockStatus | DeliveryStatus;

export function isActive(status: Status): boolean {
  return status === 'queued' || status === 'running' || status === 'waiting';
}

const MOST_TELLING_FIRST: BlockStatus[] = [
  'waiting',
  'running',
  'failed',
  'queued',
  'cancelled',
  'succeeded',
  'skipped',
];

/** One status for several steps, such as a block's turns in a loop. */
export function overallStatus(statuses: BlockStatus[]): BlockStatus | undefined {
  return MOST_TELLING_FIRST.find((status) => statuses.includes(status));
}

/** Lists have no address on the event bus, so they look again while they show work in progress. */
export function intervalWhileActive(statuses: (Status | undefined)[] = []): number | false {
  return statuses.some((status) => status === 'queued' || status === 'running') && 2000;
}
