import { Plus, Users } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { CheckField, TextField } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { Section } from '@/components/page';
import { Table } from '@/components/table';
import { fetchAll, request, route } from '@/lib/api';
import { textOf, textsOf } from '@/lib/forms';
import { suggestId } from '@/lib/ids';
import { type Group, useGroups, type User, useUsers } from '@/lib/people';
import { refresh } from '@/lib/queries';
import { useUser } from '@/lib/session';

/** Groups have no version to make a write conditional on, so a new one takes an id that is free just now. */
async function freeId(name: string): Promise<string> {
  const taken = (await fetchAll<Group>('/groups')).map((group) => group.id);
  const stem = suggestId(name).slice(0, 60) || 'group';
  let id = stem;
  for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;
  return id;
}

function GroupDialog({ group, users, onClose }: { group?: Group; users: User[]; onClose: () => void }) {
  async function save(form: FormData) {
    const json = { name: textOf(form, 'name'), members: textsOf(form, 'member') };
    await request('PUT', route`/groups/${group?.id ?? (await freeId(json.name))}`, { json });
    await refresh('groups');
  }
  return (
    <FormDialog
      title={group ? `Edit ${group.name}` : 'Add a group'}
      submit="Save"
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" name="name" required placeholder="Sales" defaultValue={group?.name} />
      <fieldset className="field">
        <legend>Members</legend>
        <div className="panel member-list">
          {users.map((user) => (
            <CheckField
              key={user.id}
              label={user.name}
              help={user.email}
              name="member"
              value={user.id}
              defaultChecked={group?.members.includes(user.id)}
            />
          ))}
        </div>
      </fieldset>
    </FormDialog>
  );
}

function Groups({ groups, users }: { groups: Group[]; users: User[] }) {
  const { isAdmin } = useUser();
  const [editing, setEditing] = useState<{ group?: Group }>();
  const [deleting, setDeleting] = useState<Group>();

  async function remove({ id }: Group) {
    await request('DELETE', route`/groups/${id}`);
    await refresh('groups');
  }

  const name = (group: Group) => (
    <>
      <strong className="subline">{group.name}</strong>
      <small className="subline">
        {users.flatMap((user) => (group.members.includes(user.id) ? [user.name] : [])).join(', ')}
      </small>
    </>
  );
  const actions = (group: Group) => (
    <MoreMenu of={group.name}>
      <MenuItem onSelect={() => setEditing({ group })}>Edit</MenuItem>
      <MenuItem danger onSelect={() => setDeleting(group)}>
        Delete
      </MenuItem>
    </MoreMenu>
  );
  return (
    <Section
      title="Groups"
      description="Share a report with a whole team at once."
      action={
        isAdmin && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
            Add group
          </Button>
        )
      }
    >
      {groups.length > 0 ? (
        <Table
          label="Groups"
          rows={groups}
          keyOf={(group) => group.id}
          columns={[
            { title: 'Name', kind: 'main', cell: name },
            { title: 'Members', cell: (group) => group.members.length },
            isAdmin && { title: 'Actions', kind: 'actions', cell: actions },
          ]}
        />
      ) : (
        <EmptyState
          icon={Users}
          title="No groups yet"
          action={isAdmin && <Button onClick={() => setEditing({})}>Create a group</Button>}
        >
          {isAdmin
            ? 'Whoever joins a group gets everything that is shared with it.'
            : 'An admin can create them.'}
        </EmptyState>
      )}
      {editing && <GroupDialog group={editing.group} users={users} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <FormDialog
          danger
          title={`Delete ${deleting.name}?`}
          description="Its members lose the access that they had through it."
          submit="Delete"
          action={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </Section>
  );
}

export function GroupsSection() {
  const users = useUsers();
  return (
    <Loaded query={useGroups()}>
      {(groups) => <Loaded query={users}>{(all) => <Groups groups={groups} users={all} />}</Loaded>}
    </Loaded>
  );
}
