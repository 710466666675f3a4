import { useEffect, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { LeaveGuard, PAST_GUARD, SaveButton, SaveFailure } from '@/components/editor/draft-editor';
import { MenuItem, MoreMenu } from '@/components/menu';
import { Notice } from '@/components/notice';
import { LoadedPage, NotFound, Page, Tabs } from '@/components/page';
import { API_ROOT, hasStatus, route } from '@/lib/api';
import { useDraft } from '@/lib/draft';
import { queryClient } from '@/lib/queries';
import { useUser } from '@/lib/session';
import { createSkill, deleteSkill, saveSkill, type Skill, useSkill } from './api';
import { History } from './history';
import { SplitEditor } from './split-editor';

const PARENTS = [{ label: 'Skills', to: '/skills' }];

const BLANK = { source: '', version: 0 };

const HEADER_NOTES = {
  model: 'The workspace’s model wrote what the header lacked. Agents choose skills by the description.',
  derived:
    'The header was taken from the text, because no model could write it. Agents choose skills by the description, so rewrite it to say what this covers and when to use it.',
};

/** The editor and the history share one draft. */
function Workspace({ skill, deleted }: { skill: Skill; deleted: boolean }) {
  const navigate = useNavigate();
  const { tab } = useParams();
  const { canAuthor } = useUser();
  const draft = useDraft(skill, (edit) =>
    saveSkill(skill.id, edit.source, deleted ? 'nothing' : edit.version),
  );
  const [deleting, setDeleting] = useState(false);
  const path = route`/skills/${skill.id}`;

  async function remove() {
    await deleteSkill(skill.id);
    await navigate('/skills', { state: PAST_GUARD });
    // This page may still be mounted, and must not fetch what has just been deleted.
    await queryClient.invalidateQueries({ queryKey: ['skill', skill.id], refetchType: 'none' });
  }

  const actions = (
    <>
      {canAuthor && <SaveButton draft={draft} />}
      <MoreMenu of={skill.name}>
        <MenuItem asChild>
          <a href={`${API_ROOT}${path}/export.zip`} download>
            {draft.dirty ? `Export version ${skill.version}` : 'Export'}
          </a>
        </MenuItem>
        {canAuthor && (
          <MenuItem danger onSelect={() => setDeleting(true)}>
            Delete skill
          </MenuItem>
        )}
      </MoreMenu>
    </>
  );
  return (
    <Page
      size="full"
      title={skill.name}
      parents={PARENTS}
      badges={!canAuthor && <span className="badge">View only</span>}
      actions={actions}
    >
      <Tabs
        label="Skill"
        tabs={[
          { label: canAuthor ? 'Editor' : 'Text', to: path },
          { label: 'History', to: `${path}/history` },
        ]}
      />
      {deleted && (
        <Notice tone="warning">
          Someone deleted this skill.
          {canAuthor && ' Its text is still here, and saving an edit brings it back.'}
        </Notice>
      )}
      {!(deleted && hasStatus(draft.error, 412)) && <SaveFailure draft={draft} language="markdown" />}
      {!tab && skill.header_origin !== 'author' && (
        <Notice tone={skill.header_origin === 'derived' ? 'warning' : 'info'}>
          {HEADER_NOTES[skill.header_origin]}
        </Notice>
      )}
      {tab ? <History skill={skill} dirty={draft.dirty} /> : <SplitEditor draft={draft} skill={skill} />}
      <LeaveGuard draft={draft} within={path} />
      {deleting && (
        <FormDialog
          danger
          title={`Delete ${skill.name}?`}
          description="Its history goes too, and agents can no longer use it."
          submit="Delete"
          action={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </Page>
  );
}

export function SkillPage() {
  const { id = '', tab = 'history' } = useParams();
  const query = useSkill(id);
  if (tab !== 'history') return <NotFound />;
  return (
    <LoadedPage thing="Skill" query={query}>
      {(skill) => <Workspace key={skill.id} skill={skill} deleted={hasStatus(query.error, 404)} />}
    </LoadedPage>
  );
}

export function NewSkillPage() {
  const navigate = useNavigate();
  const { canAuthor } = useUser();
  const [created, setCreated] = useState<Skill>();
  const draft = useDraft(created ?? BLANK, async ({ source, version }) => {
    const skill = await (created ? saveSkill(created.id, source, version) : createSkill(source));
    setCreated(skill);
    return skill;
  });
  // What was typed while a model wrote the header stays here until it is saved too.
  const settled = !draft.dirty && !draft.saving;
  useEffect(() => {
    if (created && settled) void navigate(route`/skills/${created.id}`, { replace: true, state: PAST_GUARD });
  }, [created, settled, navigate]);

  if (!canAuthor) return <NotFound />;
  return (
    <Page
      size="full"
      title={created?.name ?? 'New Skill'}
      parents={PARENTS}
      actions={draft.dirty ? <SaveButton draft={draft} /> : <Button disabled>Save</Button>}
    >
      <SaveFailure draft={draft} language="markdown" />
      <SplitEditor draft={draft} />
      <LeaveGuard draft={draft} />
    </Page>
  );
}
