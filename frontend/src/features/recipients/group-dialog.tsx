import { useState } from 'react';
import { FormDialog } from '@/components/dialog';
import { CheckField, NameAndIdFields, TextField } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { create, request, route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { changeRecipients, contactLine, type Recipient, type RecipientGroup, useAllRecipients } from './api';

export function GroupDialog({ group, onClose }: { group?: RecipientGroup; onClose: () => void }) {
  const [members, setMembers] = useState(group?.members ?? []);
  const [typed, setTyped] = useState('');
  const recipients = useAllRecipients();

  function save(form: FormData) {
    const json = { name: textOf(form, 'name'), members };
    return changeRecipients(
      group
        ? request('PUT', route`/recipient-groups/${group.id}`, { json })
        : create('/recipient-groups', textOf(form, 'id'), { json }),
    );
  }

  function choices(all: Recipient[]) {
    const shown = all.filter((recipient) =>
      [recipient.name, contactLine(recipient), ...recipient.tags]
        .join(' ')
        .toLowerCase()
        .includes(typed.trim().toLowerCase()),
    );
    if (shown.length === 0)
      return <p className="muted">{all.length > 0 ? 'Nobody matches.' : 'There are no recipients yet.'}</p>;
    return shown.map((recipient) => (
      <CheckField
        key={recipient.id}
        label={recipient.name}
        help={contactLine(recipient) + (recipient.confirmed ? '' : ' · not confirmed')}
        checked={members.includes(recipient.id)}
        onChange={({ target }) =>
          setMembers(
            target.checked ? [...members, recipient.id] : members.filter((id) => id !== recipient.id),
          )
        }
      />
    ));
  }

  return (
    <FormDialog
      title={group ? `Edit ${group.name}` : 'Add a group of recipients'}
      submit="Save"
      action={save}
      onClose={onClose}
    >
      {group ? (
        <TextField label="Name" name="name" required defaultValue={group.name} />
      ) : (
        <NameAndIdFields example="Sales leads" idHelp="Agents address the group by it." />
      )}
      <fieldset className="field">
        <legend>Members ({members.length})</legend>
        <input
          className="input"
          type="search"
          aria-label="Find members"
          placeholder="Find by name, email or tag"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <div className="panel member-list">
          <Loaded query={recipients}>{choices}</Loaded>
        </div>
      </fieldset>
    </FormDialog>
  );
}
