import { useQuery } from '@tanstack/react-query';
import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { Copyable } from '@/components/copyable';
import { Dialog, FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { SelectField, TextField } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { Section } from '@/components/page';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { fetchAll, request, route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { refresh } from '@/lib/queries';

interface Token {
  id: string;
  name: string;
  created_at: string;
  expires_at: string | null;
  last_used_at: string | null;
}

const ageOrNever = (time: string | null) => (time ? <Age time={time} /> : 'Never');

export function TokensSection() {
  const tokens = useQuery({ queryKey: ['tokens'], queryFn: () => fetchAll<Token>('/tokens') });
  const [creating, setCreating] = useState(false);
  const [secret, setSecret] = useState<string>();
  const [revoking, setRevoking] = useState<Token>();

  async function issue(form: FormData) {
    const json = { name: textOf(form, 'name'), expires_in_days: Number(textOf(form, 'days')) || undefined };
    const { token } = await request<{ token: string }>('POST', '/tokens', { json });
    await refresh('tokens');
    setSecret(token);
  }

  async function revoke({ id }: Token) {
    await request('DELETE', route`/tokens/${id}`);
    await refresh('tokens');
  }

  const columns: Column<Token>[] = [
    { title: 'Name', kind: 'main', cell: (token) => <strong className="subline">{token.name}</strong> },
    { title: 'Created', kind: 'detail', cell: (token) => <Age time={token.created_at} /> },
    { title: 'Last used', kind: 'detail', cell: (token) => ageOrNever(token.last_used_at) },
    { title: 'Expires', cell: (token) => ageOrNever(token.expires_at) },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (token) => (
        <Button variant="quiet" aria-label={`Revoke ${token.name}`} onClick={() => setRevoking(token)}>
          Revoke
        </Button>
      ),
    },
  ];
  const empty = (
    <EmptyState
      icon={KeyRound}
      title="No tokens yet"
      action={<Button onClick={() => setCreating(true)}>Create a token</Button>}
    >
      A script sends one as <code>Authorization: Bearer …</code> to call the API.
    </EmptyState>
  );
  return (
    <Section
      title="API tokens"
      description="For scripts and the command line. A token can do whatever you can."
      action={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      }
    >
      <Loaded query={tokens}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="API tokens" rows={rows} keyOf={(token) => token.id} columns={columns} />
          ) : (
            empty
          )
        }
      </Loaded>
      {creating && (
        <FormDialog
          title="New API token"
          submit="Create token"
          action={issue}
          onClose={() => setCreating(false)}
        >
          <TextField label="Name" name="name" required placeholder="Nightly deploy" />
          <SelectField label="Expires" name="days" defaultValue="90">
            <option value="30">In 30 days</option>
            <option value="90">In 90 days</option>
            <option value="365">In a year</option>
            <option value="">Never</option>
          </SelectField>
        </FormDialog>
      )}
      {secret && !creating && (
        <Dialog
          title="Your new token"
          description="Copy it now. It will not be shown again."
          onClose={() => setSecret(undefined)}
          footer={
            <Button variant="primary" onClick={() => setSecret(undefined)}>
              Done
            </Button>
          }
        >
          <Copyable label="Token" text={secret} />
        </Dialog>
      )}
      {revoking && (
        <FormDialog
          danger
          title={`Revoke ${revoking.name}?`}
          description="Whatever uses this token stops working at once."
          submit="Revoke"
          action={() => revoke(revoking)}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Section>
  );
}
