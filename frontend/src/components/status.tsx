import {
  Ban,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  CircleMinus,
  CirclePause,
  CircleX,
  LoaderCircle,
  type LucideIcon,
} from 'lucide-react';
import { capitalize } from '@/lib/format';
import type { Status } from '@/lib/status';

const ICONS: Record<Status, LucideIcon> = {
  queued: CircleDashed,
  running: LoaderCircle,
  waiting: CirclePause,
  sending: LoaderCircle,
  succeeded: CircleCheck,
  sent: CircleCheck,
  failed: CircleX,
  cancelled: Ban,
  skipped: CircleMinus,
  unknown: CircleHelp,
};

export function StatusIcon({ status }: { status: Status }) {
  const Icon = ICONS[status];
  return (
    <Icon
      role="img"
      aria-label={capitalize(status)}
      data-status={status}
      className={Icon === LoaderCircle ? 'status-icon spin' : 'status-icon'}
    />
  );
}

export function StatusLabel({ status }: { status: Status }) {
  return (
    <span className="status-label">
      <span aria-hidden>
        <StatusIcon status={status} />
      </span>
      {capitalize(status)}
    </span>
  );
}
