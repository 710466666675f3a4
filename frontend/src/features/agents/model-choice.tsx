import { Link } from 'react-router';
import { LinkButton } from '@/components/button';
import { AMOUNT_INPUT, SelectField, TextField } from '@/components/form';
import { NoModelNotice } from '@/components/no-model-notice';
import { ErrorNotice, Notice } from '@/components/notice';
import { Section } from '@/components/page';
import type { Agent } from '@/lib/agents';
import type { ModelIntegration } from '@/lib/models';
import { formatDollars, formatExactDollars } from '@/lib/money';
import { useUser } from '@/lib/session';
import { textProps } from './controls';
import { type Editing, type Values, valuesOf } from './values';

interface ModelProps extends Editing {
  models: ModelIntegration[];
}

/** An empty id stands for the workspace default. */
function findIntegration(models: ModelIntegration[], id: string) {
  return models.find((each) => (id ? each.integration === id : each.default));
}

/** The server's verdict holds until the form changes something that it rests on. */
function verdictOn(values: Values, agent?: Agent) {
  const saved = agent && valuesOf(agent);
  const grounds = ['integration', 'model', 'max_session_cost_usd', 'max_30d_cost_usd'] as const;
  return grounds.every((key) => saved?.[key] === values[key]) ? agent?.resolved : undefined;
}

function Banner({ values, agent, models }: Omit<ModelProps, 'change'> & { agent?: Agent }) {
  const { isAdmin } = useUser();
  if (models.length === 0) return <NoModelNotice />;
  const verdict = verdictOn(values, agent);
  const used = findIntegration(models, values.integration);
  const model = values.model.trim() || used?.default_model;
  const addPrice = isAdmin && verdict?.model && !verdict.priced && (
    <LinkButton to="/settings/prices">Add a price</LinkButton>
  );
  if (verdict?.problem) return <ErrorNotice error={{ message: verdict.problem }} action={addPrice} />;
  if (!used) return <Notice tone="warning">That integration is gone. Choose another.</Notice>;
  if (!model) return <Notice tone="warning">{used.name} has no default model. Name one above.</Notice>;
  const unpriced = verdict?.priced === false;
  return (
    <Notice tone={unpriced ? 'warning' : 'info'} action={addPrice}>
      Runs on <strong>{model}</strong> through {used.name}
      {!values.integration && ', the workspace default'}.
      {unpriced && ' This model has no price, so its cost is unknown and it cannot be given a cost limit.'}
    </Notice>
  );
}

export function ModelChoice({ agent, models, ...editing }: ModelProps & { agent?: Agent }) {
  const { values, change } = editing;
  const used = findIntegration(models, values.integration);
  const fallback = findIntegration(models, '');

  /** A model that the last provider suggested would mean nothing to the next. */
  function choose(integration: string) {
    const offers = (one?: ModelIntegration) => one?.suggested.includes(values.model);
    const stale = offers(used) && !offers(findIntegration(models, integration));
    change(stale ? { integration, model: '' } : { integration });
  }

  return (
    <Section title="Model & Provider">
      <div className="panel padded stack">
        <div className="field-pair">
          <SelectField
            label="Integration"
            help="The provider account that pays for this agent."
            value={values.integration}
            onChange={(event) => choose(event.target.value)}
          >
            <option value="">Workspace default{fallback && ` (${fallback.name})`}</option>
            {models.map(({ integration, name }) => (
              <option key={integration} value={integration}>
                {name}
              </option>
            ))}
            {values.integration && !used && (
              <option value={values.integration}>{values.integration} (deleted)</option>
            )}
          </SelectField>
          <TextField
            label="Model"
            spellCheck={false}
            placeholder={used?.default_model ?? undefined}
            help="Any model that the provider offers. Leave it blank for the default."
            {...textProps(editing, 'model')}
          />
        </div>
        {used && used.suggested.length > 0 && agent?.access !== 'view' && (
          <div className="model-chips" role="group" aria-label="Suggested models">
            {used.suggested.map((model) => (
              <button
                key={model}
                type="button"
                aria-pressed={model === values.model}
                onClick={() => change({ model: model === values.model ? '' : model })}
              >
                {model}
              </button>
            ))}
          </div>
        )}
        <Banner values={values} agent={agent} models={models} />
      </div>
    </Section>
  );
}

export function CostControls({ models, ...editing }: ModelProps) {
  const { isAdmin } = useUser();
  const used = findIntegration(models, editing.values.integration);
  return (
    <Section title="Cost controls">
      <div className="panel padded stack">
        <div className="field-pair">
          <TextField
            {...AMOUNT_INPUT}
            label="Max session cost (USD)"
            placeholder="No limit"
            help="The agent stops before one conversation would cost more."
            {...textProps(editing, 'max_session_cost_usd')}
          />
          <TextField
            {...AMOUNT_INPUT}
            label="Max 30-day agent cost (USD)"
            placeholder="No limit"
            help="For all its conversations. Older spend drops off as time passes."
            {...textProps(editing, 'max_30d_cost_usd')}
          />
        </div>
        {used?.ceiling_usd != null && (
          <Notice>
            Whatever you set here, everything on {used.name}
            {used.default && ', the workspace default,'} shares a ceiling of{' '}
            <strong>{formatExactDollars(used.ceiling_usd)}</strong> in 30 days, of which{' '}
            {formatDollars(used.spent_30d_usd)} is spent. For more, choose another integration, or{' '}
            {isAdmin ? (
              <Link className="link" to="/settings/integrations">
                raise the ceiling
              </Link>
            ) : (
              'ask an admin to raise it'
            )}
            .
          </Notice>
        )}
      </div>
    </Section>
  );
}
