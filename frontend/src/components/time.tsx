import { formatAge, formatDuration, formatMoment } from '@/lib/format';
import { useNow } from '@/lib/timing';

export function Age({ time }: { time: string }) {
  return (
    <time dateTime={time} title={formatMoment(time)}>
      {formatAge(time, useNow(30_000))}
    </time>
  );
}

function Stopwatch({ since }: { since: string }) {
  const elapsed = useNow(1000) - Date.parse(since);
  return elapsed < 10_000 ? `${Math.max(0, Math.floor(elapsed / 1000))} s` : formatDuration(elapsed);
}

/** How long something took, or has taken so far. */
export function Duration({ of }: { of: { started_at: string | null; finished_at: string | null } }) {
  if (!of.started_at) return null;
  if (!of.finished_at) return <Stopwatch since={of.started_at} />;
  return formatDuration(Date.parse(of.finished_at) - Date.parse(of.started_at));
}
