import './usage-summary.css';
import { Link } from 'react-router';
import { formatDollars } from '@/lib/money';
import { useUser } from '@/lib/session';
import { formatTokens, type Usage } from '@/lib/usage';
import { Notice } from './notice';

export function PeriodPicker({ days, onChange }: { days: number; onChange: (days: number) => void }) {
  return (
    <div className="filters" role="group" aria-label="Period">
      {[7, 30, 90].map((period) => (
        <button
          key={period}
          type="button"
          title={`The last ${period} days`}
          aria-pressed={period === days}
          onClick={() => onChange(period)}
        >
          {period}d
        </button>
      ))}
    </div>
  );
}

export function UsageSummary({ usage }: { usage: Usage }) {
  const { isAdmin } = useUser();
  const figures = {
    'Total Spend': formatDollars(usage.cost_usd),
    Runs: usage.runs.toLocaleString('en'),
    'Avg Cost / Run': formatDollars(usage.average_cost_usd),
    'Tokens In / Out': formatTokens(usage),
    Turns: usage.turns.toLocaleString('en'),
  };
  return (
    <>
      <dl className="panel usage-figures">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {!usage.priced && (
        <Notice tone="warning">
          Some of the cost is unknown. Calls to a model with no price count as $0 here, so the real spend may
          be higher.{' '}
          {isAdmin ? (
            <Link className="link" to="/settings/prices">
              Add its price
            </Link>
          ) : (
            'An admin can add its price'
          )}{' '}
          for later calls.
        </Notice>
      )}
    </>
  );
}
