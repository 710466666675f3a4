import './agents.css';
import type { ReactNode } from 'react';
import { Button } from '@/components/button';
import { Form } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { type Agent, useTools } from '@/lib/agents';
import { useModels } from '@/lib/models';
import { Approvals } from './approvals';
import { Configuration } from './configuration';
import { CostControls, ModelChoice } from './model-choice';
import { Permissions } from './permissions';
import { Tools } from './tools';
import type { Editing } from './values';

const FORM = 'agent-form';

interface AgentFormProps extends Editing {
  /** Absent until the agent is first saved. */
  agent?: Agent;
  avatar: ReactNode;
  onSubmit: (form: FormData) => void;
}

/** Everything that Save Changes saves. */
export function AgentForm({ agent, avatar, onSubmit, ...editing }: AgentFormProps) {
  const editable = agent?.access !== 'view';
  const models = useModels();
  const tools = useTools();
  return (
    <Form id={FORM} onSubmit={onSubmit}>
      <fieldset className="agent-sections" disabled={!editable}>
        <Configuration {...editing} agent={agent} avatar={avatar} />
        <Loaded query={models}>
          {(all) => (
            <>
              <ModelChoice {...editing} agent={agent} models={all} />
              <CostControls {...editing} models={all} />
            </>
          )}
        </Loaded>
        <Permissions {...editing} />
        <Loaded query={tools}>
          {(catalogue) => (
            <>
              <Tools {...editing} catalogue={catalogue} editable={editable} />
              <Approvals {...editing} catalogue={catalogue} />
            </>
          )}
        </Loaded>
      </fieldset>
    </Form>
  );
}

interface SaveBarProps {
  status: string;
  canSave: boolean;
  saving: boolean;
  failure: ReactNode;
  onDiscard?: () => void;
}

/** Stays in view, and so does the reason for a failed save. */
export function SaveBar({ status, canSave, saving, failure, onDiscard }: SaveBarProps) {
  return (
    <div className="panel save-bar">
      {failure}
      <div className="row">
        <small role="status">{status}</small>
        {onDiscard && (
          <Button variant="quiet" onClick={onDiscard}>
            Discard
          </Button>
        )}
        <Button
          type="submit"
          form={FORM}
          variant={canSave ? 'primary' : undefined}
          disabled={!canSave}
          busy={saving}
        >
          Save Changes
        </Button>
      </div>
    </div>
  );
}
