import { useQuery } from '@tanstack/react-query';
import { Building2, Users, X } from 'lucide-react';
import { useState } from 'react';
import { request } from '@/lib/api';
import { useGroups, useUsers } from '@/lib/people';
import { IconButton } from './button';
import { Dialog, FormDialog } from './dialog';
import { Avatar } from './identity';
import { Loaded } from './loaded';

type Access = 'view' | 'edit';

interface Grant {
  kind: 'everyone' | 'group' | 'user';
  id?: string | null;
  name?: string | null;
  access: Access;
}

interface SharingProps {
  /** The API path of what is shared, such as `/reports/weekly`. */
  path: string;
  name: string;
  /** The user's own access may have changed. */
  onSaved: () => Promise<void>;
  onClose: () => void;
}

const keyOf = ({ kind, id }: Grant) => (kind === 'everyone' ? kind : `${kind}:${id ?? ''}`);

function GrantRow({
  grant,
  access,
  onChange,
}: {
  grant: Grant;
  access?: Access;
  onChange: (access?: Access) => void;
}) {
  const name = grant.name ?? '';
  const Icon = grant.kind === 'everyone' ? Building2 : Users;
  return (
    <li>
      {grant.kind === 'user' ? (
        <Avatar name={name} />
      ) : (
        <span className="tile">
          <Icon />
        </span>
      )}
      <span className="grow truncate">{name}</span>
      {grant.kind !== 'everyone' && (
        <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange()} />
      )}
      <select
        className="input"
        aria-label={`Access for ${name}`}
        value={access ?? ''}
        onChange={(event) => onChange((event.target.value || undefined) as Access | undefined)}
      >
        {grant.kind === 'everyone' && <option value="">No access</option>}
        <option value="view">Can view</option>
        <option value="edit">Can edit</option>
      </select>
    </li>
  );
}

const EVERYONE: Grant = { kind: 'everyone', name: 'Everyone', access: 'view' };

function SharingForm({ path, name, saved, onSaved, onClose }: SharingProps & { saved: Grant[] }) {
  const [grants, setGrants] = useState(saved);
  const groups = useGroups().data ?? [];
  const users = useUsers().data?.filter((user) => !user.disabled) ?? [];
  const held = (grant: Grant) => grants.find((other) => keyOf(other) === keyOf(grant));
  const candidates = [
    ...groups.map(({ id, name }) => ({ kind: 'group', id, name, access: 'view', label: name }) as const),
    ...users.map(
      ({ id, name, email }) =>
        ({ kind: 'user', id, name, access: 'view', label: `${name} (${email})` }) as const,
    ),
  ].filter((candidate) => !held(candidate));

  function change(grant: Grant, access?: Access) {
    const before = held(grant);
    if (!access) setGrants(grants.filter((other) => other !== before));
    else if (before) setGrants(grants.map((other) => (other === before ? { ...other, access } : other)));
    else setGrants([...grants, { ...grant, access }]);
  }

  async function save() {
    const json = { grants: grants.map(({ kind, id, access }) => ({ kind, id: id ?? undefined, access })) };
    await request('PUT', `${path}/sharing`, { json });
    await onSaved();
  }

  return (
    <FormDialog
      title={`Share ${name}`}
      description="Admins always have access. People with the viewer role can never edit."
      submit="Save"
      action={save}
      onClose={onClose}
    >
      <select
        className="input"
        aria-label="Add a group or person"
        value=""
        onChange={(event) =>
          setGrants([...grants, ...candidates.filter((candidate) => keyOf(candidate) === event.target.value)])
        }
      >
        <option value="">Add a group or person…</option>
        {Object.entries({ group: 'Groups', user: 'People' }).map(([kind, title]) => {
          const options = candidates.filter((candidate) => candidate.kind === kind);
          return (
            options.length > 0 && (
              <optgroup key={kind} label={title}>
                {options.map((option) => (
                  <option key={option.id} value={keyOf(option)}>
                    {option.label}
                  </option>
                ))}
              </optgroup>
            )
          );
        })}
      </select>
      <ul className="grants" aria-label="Who has access">
        {[EVERYONE, ...grants.filter((grant) => grant.kind !== 'everyone')].map((grant) => (
          <GrantRow
            key={keyOf(grant)}
            grant={grant}
            access={held(grant)?.access}
            onChange={(access) => change(grant, access)}
          />
        ))}
      </ul>
    </FormDialog>
  );
}

/** Edits who may view and edit anything that has a `/sharing` route. */
export function SharingDialog(props: SharingProps) {
  const sharing = useQuery({
    queryKey: ['sharing', props.path],
    queryFn: () => request<{ grants: Grant[] }>('GET', `${props.path}/sharing`),
    // The form starts from this once, so it must not be an old copy.
    gcTime: 0,
  });
  if (sharing.data) return <SharingForm {...props} saved={sharing.data.grants} />;
  return (
    sharing.error && (
      <Dialog title={`Share ${props.name}`} onClose={props.onClose}>
        <Loaded query={sharing}>{() => null}</Loaded>
      </Dialog>
    )
  );
}
