import './ceilings.css';
import { IntegrationIcon } from '@/components/integration-icon';
import { Loaded } from '@/components/loaded';
import { NoModelNotice } from '@/components/no-model-notice';
import { Section } from '@/components/page';
import { type ModelIntegration, useModels } from '@/lib/models';
import { approximate, formatDollars, formatExactDollars } from '@/lib/money';

function Ceiling({ model }: { model: ModelIntegration }) {
  const { ceiling_usd: ceiling, spent_30d_usd: spent, assumed_30d_usd: assumed } = model;
  return (
    <li>
      <div className="row">
        <IntegrationIcon type={model.type} />
        <strong className="wrap">{model.name}</strong>
        {model.default && <span className="badge">Default</span>}
        <span className="ceiling-spend">
          {formatDollars(spent)}
          <span className="muted">
            {ceiling === null ? ', no ceiling' : ` of ${formatExactDollars(ceiling)}`}
          </span>
        </span>
      </div>
      {ceiling !== null && (
        <meter
          aria-label={`Spend of ${model.name} against its ceiling`}
          max={approximate(ceiling)}
          high={approximate(ceiling) * 0.9}
          optimum={0}
          value={approximate(spent)}
        />
      )}
      {approximate(assumed) > 0 && (
        <small>
          {formatDollars(assumed)} of this is assumed: calls to a model with no price count at the dearest
          price in the table.
        </small>
      )}
    </li>
  );
}

export function Ceilings() {
  return (
    <Section
      title="Model integrations"
      description="All their calls in the last 30 days. At its ceiling an integration stops, until older spend drops off or an admin raises it."
    >
      <Loaded query={useModels()}>
        {(models) =>
          models.length === 0 ? (
            <NoModelNotice />
          ) : (
            <ul className="panel ceilings">
              {models.map((model) => (
                <Ceiling key={model.integration} model={model} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Section>
  );
}
