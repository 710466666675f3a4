import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { LeaveGuard, PAST_GUARD } from '@/components/editor/draft-editor';
import { ErrorNotice } from '@/components/notice';
import { NotFound, Page } from '@/components/page';
import { route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { useUser } from '@/lib/session';
import { AgentForm, SaveBar } from './agent-form';
import { createAgent } from './api';
import { AvatarField, type Picture, useAvatarSaving } from './avatar-field';
import { Skills } from './skills';
import { BLANK, bodyOf, same, type Values } from './values';

export function NewAgentPage() {
  const navigate = useNavigate();
  const { canAuthor } = useUser();
  const [values, setValues] = useState(BLANK);
  const [picture, setPicture] = useState<Picture | null>(null);
  const avatar = useAvatarSaving();
  const creating = useMutation({
    mutationFn: async (id: string) => {
      await createAgent(id, bodyOf(BLANK, values));
      // The agent's page shows how this goes.
      if (picture) avatar.mutate({ id, file: picture.file });
      await navigate(route`/agents/${id}`, { replace: true, state: PAST_GUARD });
    },
  });
  if (!canAuthor) return <NotFound />;

  function change(changes: Partial<Values>) {
    setValues((now) => ({ ...now, ...changes }));
    if (creating.isError) creating.reset();
  }

  return (
    <Page
      size="form"
      title="New Agent"
      parents={[{ label: 'Agents', to: '/agents' }]}
      description="Only a name is required. Memories and sharing follow once it is saved."
    >
      <AgentForm
        values={values}
        change={change}
        avatar={
          <AvatarField name={values.name || 'New Agent'} url={picture?.url ?? null} onChange={setPicture} />
        }
        onSubmit={(form) => creating.mutate(textOf(form, 'id'))}
      />
      <Skills editable chosen={values.skills} onChange={(skills) => change({ skills })} />
      <SaveBar
        canSave
        status="Not saved yet"
        saving={creating.isPending}
        failure={<ErrorNotice error={creating.error} />}
      />
      <LeaveGuard draft={{ dirty: picture !== null || !same(values, BLANK) }} />
    </Page>
  );
}
