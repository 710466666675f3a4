import { useUser } from '@/lib/session';
import { LinkButton } from './button';
import { Notice } from './notice';

export function NoModelNotice() {
  const { isAdmin } = useUser();
  return (
    <Notice
      tone="warning"
      action={isAdmin && <LinkButton to="/settings/integrations">Add a model</LinkButton>}
    >
      No model is connected, so agents cannot answer yet. {isAdmin ? 'Add' : 'An admin can add'} Anthropic,
      OpenAI, Google Gemini or a server such as Ollama under Settings, Integrations.
    </Notice>
  );
}
