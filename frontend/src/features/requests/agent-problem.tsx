import { LinkButton } from '@/components/button';
import { NoModelNotice } from '@/components/no-model-notice';
import { Notice } from '@/components/notice';
import type { Agent } from '@/lib/agents';
import { route } from '@/lib/api';
import { asSentence } from '@/lib/format';

/** Why an agent cannot start, with the way to mend it for those who may. */
export function AgentProblem({ agent: { id, access, integration, resolved } }: { agent: Agent }) {
  if (!resolved.problem) return null;
  if (!integration && !resolved.integration) return <NoModelNotice />;
  const action = access === 'edit' && <LinkButton to={route`/agents/${id}`}>Edit agent</LinkButton>;
  return (
    <Notice tone="warning" action={action}>
      {asSentence(resolved.problem)}
    </Notice>
  );
}
