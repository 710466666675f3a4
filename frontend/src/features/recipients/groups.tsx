import { Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { Loaded } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { Section } from '@/components/page';
import { type Column, Table } from '@/components/table';
import { request, route } from '@/lib/api';
import { changeRecipients, type RecipientGroup, useRecipientGroups } from './api';
import { GroupDialog } from './group-dialog';

export function Groups() {
  const [editing, setEditing] = useState<{ group?: RecipientGroup }>();
  const [deleting, setDeleting] = useState<RecipientGroup>();
  const columns: Column<RecipientGroup>[] = [
    {
      title: 'Name',
      kind: 'main',
      cell: (group) => (
        <>
          <strong className="subline">{group.name}</strong>
          <small className="subline">group:{group.id}</small>
        </>
      ),
    },
    { title: 'Members', cell: (group) => group.members.length },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (group) => (
        <MoreMenu of={group.name}>
          <MenuItem onSelect={() => setEditing({ group })}>Edit</MenuItem>
          <MenuItem danger onSelect={() => setDeleting(group)}>
            Delete
          </MenuItem>
        </MoreMenu>
      ),
    },
  ];
  return (
    <Section
      title="Groups of recipients"
      description="One name for everyone who should get the same email."
      action={
        <Button icon={Plus} onClick={() => setEditing({})}>
          Add group
        </Button>
      }
    >
      <Loaded query={useRecipientGroups()}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Groups of recipients" rows={rows} keyOf={(row) => row.id} columns={columns} />
          ) : (
            <p className="panel padded muted">
              No groups yet. Add one, such as Sales leads, and choose its members.
            </p>
          )
        }
      </Loaded>
      {editing && <GroupDialog group={editing.group} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <FormDialog
          danger
          title={`Delete ${deleting.name}?`}
          description="Its members stay recipients."
          submit="Delete"
          action={() => changeRecipients(request('DELETE', route`/recipient-groups/${deleting.id}`))}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </Section>
  );
}
