import { Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { CheckField, NewPasswordField, SelectField, TextField } from '@/components/form';
import { Avatar } from '@/components/identity';
import { Loaded } from '@/components/loaded';
import { Section } from '@/components/page';
import { Table } from '@/components/table';
import { request, route } from '@/lib/api';
import { capitalize } from '@/lib/format';
import { textOf } from '@/lib/forms';
import { type Role, type User, useUsers } from '@/lib/people';
import { refresh } from '@/lib/queries';
import { useUser } from '@/lib/session';

const ROLES: Record<Role, string> = {
  viewer: 'Reads the reports and runs that are shared with them.',
  editor: 'Writes and runs reports and snippets.',
  admin: 'Sees everything, and manages integrations and people.',
};

function UserDialog({ user, onClose }: { user?: User; onClose: () => void }) {
  const isSelf = useUser().id === user?.id;
  const [role, setRole] = useState(user?.role ?? 'editor');

  async function save(form: FormData) {
    const common = { name: textOf(form, 'name'), role, password: textOf(form, 'password') || undefined };
    if (user)
      await request('PATCH', route`/users/${user.id}`, {
        json: { ...common, disabled: form.has('disabled') },
      });
    else await request('POST', '/users', { json: { ...common, email: textOf(form, 'email') } });
    await Promise.all([refresh('users'), refresh('session')]);
  }

  return (
    <FormDialog
      title={user ? `Edit ${user.name}` : 'Add a user'}
      description={user?.email}
      submit={user ? 'Save' : 'Add user'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" name="name" required defaultValue={user?.name} />
      {!user && <TextField label="Email" name="email" type="email" required />}
      <SelectField
        label="Role"
        help={ROLES[role]}
        value={role}
        onChange={(event) => setRole(event.target.value as Role)}
      >
        {Object.keys(ROLES).map((name) => (
          <option key={name} value={name}>
            {capitalize(name)}
          </option>
        ))}
      </SelectField>
      {!user && (
        <NewPasswordField
          label="Password"
          help="8 characters or more. Pass it on yourself; they can change it under Account."
        />
      )}
      {user && !isSelf && (
        <>
          <NewPasswordField
            label="New password (optional)"
            required={false}
            help="Leave it empty to keep theirs."
          />
          <CheckField
            label="Disabled"
            name="disabled"
            defaultChecked={user.disabled}
            help="Their sign-ins and API tokens stop at once."
          />
        </>
      )}
    </FormDialog>
  );
}

export function UsersSection() {
  const me = useUser();
  const [opened, setOpened] = useState<{ user?: User }>();
  const name = (user: User) => (
    <div className="named">
      <Avatar name={user.name} />
      <div className="grow">
        <span className="named">
          <strong className="truncate">{user.name}</strong>
          {user.id === me.id && <span className="badge">You</span>}
          {user.disabled && <span className="badge">Disabled</span>}
        </span>
        <small className="subline">{user.email}</small>
      </div>
    </div>
  );
  const edit = (user: User) => (
    <Button variant="quiet" aria-label={`Edit ${user.name}`} onClick={() => setOpened({ user })}>
      Edit
    </Button>
  );
  return (
    <Section
      title="Users"
      description="Everyone who can sign in."
      action={
        me.isAdmin && (
          <Button variant="primary" icon={Plus} onClick={() => setOpened({})}>
            Add user
          </Button>
        )
      }
    >
      <Loaded query={useUsers()}>
        {(rows) => (
          <Table
            label="Users"
            rows={rows}
            keyOf={(user) => user.id}
            columns={[
              { title: 'Name', kind: 'main', cell: name },
              { title: 'Role', cell: (user) => capitalize(user.role) },
              me.isAdmin && { title: 'Actions', kind: 'actions', cell: edit },
            ]}
          />
        )}
      </Loaded>
      {opened && <UserDialog user={opened.user} onClose={() => setOpened(undefined)} />}
    </Section>
  );
}
