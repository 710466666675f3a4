import { Share2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { LeaveGuard, PAST_GUARD } from '@/components/editor/draft-editor';
import { MenuItem, MoreMenu } from '@/components/menu';
import { ErrorNotice, Notice } from '@/components/notice';
import { LoadedPage, Page } from '@/components/page';
import { SharingDialog } from '@/components/sharing-dialog';
import type { Agent } from '@/lib/agents';
import { route } from '@/lib/api';
import { refresh } from '@/lib/queries';
import { AgentForm, SaveBar } from './agent-form';
import { AgentUsage } from './agent-usage';
import { AgentBadges, ChatLink } from './agents-page';
import { deleteAgent, useAgent } from './api';
import { SavedAvatarField } from './avatar-field';
import { Memories } from './memories';
import { Skills } from './skills';
import { useAgentEdit } from './use-agent-edit';

function SaveFailure({ edit }: { edit: ReturnType<typeof useAgentEdit> }) {
  if (edit.clashes.length === 0) return <ErrorNotice error={edit.dirty ? edit.error : null} />;
  const settings = edit.clashes.map((key) => key.replace('_usd', '').replaceAll('_', ' '));
  return (
    <Notice
      tone="warning"
      action={
        <>
          <Button onClick={edit.takeTheirs}>Take theirs</Button>
          <Button onClick={edit.keepMine}>Keep mine</Button>
        </>
      }
    >
      Not saved: someone else changed the {new Intl.ListFormat('en').format(settings)} while you were editing.
    </Notice>
  );
}

function AgentView({ agent, gone }: { agent: Agent; gone: ReactElement | null }) {
  const navigate = useNavigate();
  const edit = useAgentEdit(agent);
  const [dialog, setDialog] = useState<'share' | 'delete'>();
  const close = () => setDialog(undefined);
  const editable = agent.access === 'edit';
  if (gone && !edit.dirty) return gone;

  async function remove() {
    await deleteAgent(agent.id);
    await navigate('/agents', { state: PAST_GUARD });
  }

  const actions = (
    <>
      <ChatLink agent={agent} />
      {editable && (
        <>
          <Button icon={Share2} onClick={() => setDialog('share')}>
            Share
          </Button>
          <MoreMenu of={agent.name}>
            <MenuItem danger onSelect={() => setDialog('delete')}>
              Delete agent
            </MenuItem>
          </MoreMenu>
        </>
      )}
    </>
  );
  return (
    <Page
      size="form"
      title={agent.name}
      parents={[{ label: 'Agents', to: '/agents' }]}
      badges={
        <>
          <AgentBadges agent={agent} />
          {!editable && <span className="badge">View only</span>}
        </>
      }
      actions={actions}
    >
      <AgentForm
        agent={agent}
        values={edit.values}
        change={edit.change}
        avatar={<SavedAvatarField agent={agent} />}
        onSubmit={edit.save}
      />
      <Skills
        savesAtOnce
        editable={editable}
        chosen={edit.values.skills}
        error={edit.skillsError}
        onChange={edit.chooseSkills}
      />
      {editable && <Memories agent={agent.id} inUse={edit.values.use_memory} />}
      <AgentUsage agent={agent.id} />
      {editable && (
        <SaveBar
          status={edit.dirty ? 'Unsaved changes' : 'All changes saved'}
          canSave={edit.dirty && edit.clashes.length === 0}
          saving={edit.saving}
          failure={<SaveFailure edit={edit} />}
          onDiscard={edit.dirty ? edit.discard : undefined}
        />
      )}
      <LeaveGuard draft={edit} />
      {dialog === 'share' && (
        <SharingDialog
          path={route`/agents/${agent.id}`}
          name={agent.name}
          onSaved={() => refresh('agent', agent.id)}
          onClose={close}
        />
      )}
      {dialog === 'delete' && (
        <FormDialog
          danger
          title={`Delete ${agent.name}?`}
          description="Its memories go too, and reports that use it will fail until they are changed. Its conversations stay readable."
          submit="Delete"
          action={remove}
          onClose={close}
        />
      )}
    </Page>
  );
}

export function AgentPage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Agent" query={useAgent(id)}>
      {(agent, gone) => <AgentView key={agent.id} agent={agent} gone={gone} />}
    </LoadedPage>
  );
}
