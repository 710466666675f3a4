import type { ReactNode } from 'react';
import { formatCost, type Totals } from '@/lib/conversations';
import { formatCount, formatDuration } from '@/lib/format';
import { type Dollars, formatExactDollars } from '@/lib/money';

/** What a conversation has used so far, and then a link. */
export function TotalsLine({
  cost,
  totals,
  children,
}: {
  cost: Dollars;
  totals: Totals;
  children?: ReactNode;
}) {
  const { input_tokens, output_tokens } = totals;
  return (
    <small className="dotted" role="group" aria-label="Totals">
      <span title={totals.priced ? formatExactDollars(cost) : 'The model has no known price'}>
        {formatCost(cost, totals.priced)}
      </span>
      <span>{formatDuration(totals.duration_ms)}</span>
      <span>{formatCount(totals.tool_calls, 'tool')}</span>
      <span title={`${formatCount(input_tokens, 'token')} in, ${output_tokens.toLocaleString('en')} out`}>
        {formatCount(totals.turns, 'turn')}, {formatCount(input_tokens + output_tokens, 'token')}
      </span>
      {totals.model && <span>{totals.model}</span>}
      {children}
    </small>
  );
}
