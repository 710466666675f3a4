import { Braces, Plus } from 'lucide-react';
import { useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { TextField } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { Page } from '@/components/page';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { ID_PATTERN, ID_RULE } from '@/lib/ids';
import { useUser } from '@/lib/session';
import { createSnippet, type Snippet, useSnippets } from './api';

const COLUMNS: Column<Snippet>[] = [
  {
    title: 'Snippet',
    kind: 'main',
    cell: ({ id, source }) => (
      <span className="named">
        <Link className="row-link" to={route`/snippets/${id}`}>
          {id}
        </Link>
        <code className="muted truncate">{source.trimStart().split('\n', 1)[0]}</code>
      </span>
    ),
  },
  { title: 'Author', kind: 'detail', cell: ({ author }) => author },
  { title: 'Edited', cell: ({ updated_at }) => <Age time={updated_at} /> },
];

export function SnippetsPage() {
  const navigate = useNavigate();
  const { canAuthor } = useUser();
  const [creating, setCreating] = useState(false);

  async function add(form: FormData) {
    await createSnippet(textOf(form, 'id'));
    await navigate(route`/snippets/${textOf(form, 'id')}`);
  }

  const empty = (
    <EmptyState
      icon={Braces}
      title="No snippets yet"
      action={canAuthor && <Button onClick={() => setCreating(true)}>Create a snippet</Button>}
    >
      {canAuthor
        ? 'Write a footer, a SQL filter or a macro once, and use it in any report.'
        : 'They appear here once an editor writes one.'}
    </EmptyState>
  );
  return (
    <Page
      title="Snippets"
      description="Templates that every report can include, import or extend."
      actions={
        canAuthor && (
          <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
            New snippet
          </Button>
        )
      }
    >
      <Loaded query={useSnippets()}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Snippets" rows={rows} keyOf={(row) => row.id} columns={COLUMNS} />
          ) : (
            empty
          )
        }
      </Loaded>
      {creating && (
        <FormDialog
          title="New snippet"
          submit="Create snippet"
          action={add}
          onClose={() => setCreating(false)}
        >
          <TextField
            label="Id"
            name="id"
            required
            pattern={ID_PATTERN}
            title={ID_RULE}
            placeholder="footer"
            help={`Reports use it by this id. ${ID_RULE}`}
          />
        </FormDialog>
      )}
    </Page>
  );
}
