import { useMutation } from '@tanstack/react-query';
import { BookUser, Plus, Search } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { Loaded, MoreButton } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { ErrorNotice } from '@/components/notice';
import { Section } from '@/components/page';
import { SearchField } from '@/components/search-field';
import { type Column, Table } from '@/components/table';
import { request, route } from '@/lib/api';
import { useSettled } from '@/lib/timing';
import { changeRecipients, contactLine, type Recipient, useRecipients, useTags } from './api';
import { RecipientDialog } from './recipient-dialog';

function Person({ recipient }: { recipient: Recipient }) {
  const confirm = useMutation({
    mutationFn: () => changeRecipients(request('POST', route`/recipients/${recipient.id}/confirm`)),
  });
  return (
    <div className="recipient">
      <div>
        <strong className="subline">{recipient.name}</strong>
        <small>{contactLine(recipient)}</small>
      </div>
      {!recipient.confirmed && (
        <div className="row">
          <small className="unconfirmed">Added by the agent {recipient.added_by_agent}</small>
          <Button
            aria-label={`Confirm ${recipient.name}`}
            busy={confirm.isPending}
            onClick={() => confirm.mutate()}
          >
            Confirm
          </Button>
          <ErrorNotice error={confirm.error} />
        </div>
      )}
    </div>
  );
}

function Tags({ tags }: { tags: string[] }) {
  return (
    <div className="recipient-tags">
      {tags.map((tag) => (
        <span key={tag} className="badge">
          {tag}
        </span>
      ))}
    </div>
  );
}

export function People() {
  const [typed, setTyped] = useState('');
  const [chosenTag, setChosenTag] = useState('');
  const [editing, setEditing] = useState<{ recipient?: Recipient }>();
  const [deleting, setDeleting] = useState<Recipient>();
  const search = useSettled(typed.trim(), 200);
  const tags = useTags().data ?? [];
  const tag = tags.includes(chosenTag) ? chosenTag : '';
  const recipients = useRecipients(search, tag);
  const isNarrowed = Boolean(typed || search || tag) || recipients.isPlaceholderData;

  const columns: Column<Recipient>[] = [
    { title: 'Name', kind: 'main', cell: (recipient) => <Person recipient={recipient} /> },
    { title: 'Tags', kind: 'detail', cell: (recipient) => <Tags tags={recipient.tags} /> },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (recipient) => (
        <MoreMenu of={recipient.name}>
          <MenuItem onSelect={() => setEditing({ recipient })}>Edit</MenuItem>
          <MenuItem danger onSelect={() => setDeleting(recipient)}>
            Delete
          </MenuItem>
        </MoreMenu>
      ),
    },
  ];
  const filters = (
    <div className="row recipient-filters">
      <SearchField
        label="Search recipients"
        placeholder="Search by name, email or tag"
        value={typed}
        onChange={setTyped}
      />
      {tags.length > 0 && (
        <div className="filters" role="group" aria-label="Tag">
          {['', ...tags].map((name) => (
            <button key={name} type="button" aria-pressed={name === tag} onClick={() => setChosenTag(name)}>
              {name || 'All'}
            </button>
          ))}
        </div>
      )}
    </div>
  );
  const showAll = () => {
    setTyped('');
    setChosenTag('');
  };
  const nobody = isNarrowed ? (
    <EmptyState
      icon={Search}
      title="Nobody matches"
      action={<Button onClick={showAll}>Show everyone</Button>}
    >
      Try a shorter word or another tag.
    </EmptyState>
  ) : (
    <EmptyState
      icon={BookUser}
      title="No recipients yet"
      action={<Button onClick={() => setEditing({})}>Add the first one</Button>}
    >
      Add the people who get your reports. Then you can tell an agent to “send this to Sam” or “to everyone in
      finance”.
    </EmptyState>
  );

  return (
    <Section
      title="Recipients"
      description="People whom agents can look up and write to."
      action={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Add recipient
        </Button>
      }
    >
      <Loaded query={recipients}>
        {(rows) => (
          <>
            {(isNarrowed || rows.length > 0) && filters}
            {rows.length > 0 ? (
              <Table label="Recipients" rows={rows} keyOf={(row) => row.id} columns={columns} />
            ) : (
              nobody
            )}
            <MoreButton query={recipients} label="Show more" />
          </>
        )}
      </Loaded>
      {editing && <RecipientDialog recipient={editing.recipient} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <FormDialog
          danger
          title={`Delete ${deleting.name}?`}
          description="They leave their groups, and agents no longer find them."
          submit="Delete"
          action={() => changeRecipients(request('DELETE', route`/recipients/${deleting.id}`))}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </Section>
  );
}
