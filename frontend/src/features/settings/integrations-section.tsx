import { useQuery } from '@tanstack/react-query';
import { Plug, Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { Dialog, FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { IntegrationIcon } from '@/components/integration-icon';
import { Loaded } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { ErrorNotice, Notice } from '@/components/notice';
import { Section } from '@/components/page';
import { Table } from '@/components/table';
import { fetchAll, request, route } from '@/lib/api';
import { type Integration, useIntegrations } from '@/lib/integrations';
import { refresh } from '@/lib/queries';
import { useUser } from '@/lib/session';
import { IntegrationDialog, useConnectionTest } from './integration-dialog';
import type { IntegrationType } from './integration-settings';

type Opened =
  | { dialog: 'choose' }
  | { dialog: 'form'; type: string; saved?: Integration }
  | { dialog: 'delete'; saved: Integration };

function Integrations({ types, rows }: { types: IntegrationType[]; rows: Integration[] }) {
  const { isAdmin } = useUser();
  const test = useConnectionTest();
  const [opened, setOpened] = useState<Opened>();
  const close = () => setOpened(undefined);
  const open = (next: Opened) => () => {
    test.reset();
    setOpened(next);
  };
  const typeNamed = (wanted: string) => types.find(({ name }) => name === wanted);
  const formType = opened?.dialog === 'form' && typeNamed(opened.type);

  async function remove({ id }: Integration) {
    await request('DELETE', route`/integrations/${id}`);
    await refresh('integrations');
  }

  const name = (row: Integration) => (
    <span className="named">
      <IntegrationIcon type={row.type} />
      {isAdmin ? (
        <button
          type="button"
          className="row-link truncate"
          onClick={open({ dialog: 'form', type: row.type, saved: row })}
        >
          {row.name}
        </button>
      ) : (
        <strong className="truncate">{row.name}</strong>
      )}
      <code className="muted truncate">{row.id}</code>
    </span>
  );
  const actions = (row: Integration) => (
    <>
      <Button
        variant="quiet"
        aria-label={`Test ${row.name}`}
        busy={test.isPending && test.variables.id === row.id}
        onClick={() => test.mutate({ id: row.id })}
      >
        Test
      </Button>
      <MoreMenu of={row.name}>
        <MenuItem onSelect={open({ dialog: 'form', type: row.type, saved: row })}>Edit</MenuItem>
        <MenuItem danger onSelect={open({ dialog: 'delete', saved: row })}>
          Delete
        </MenuItem>
      </MoreMenu>
    </>
  );
  const choices = (
    <div className="integration-types">
      {types.map((type) => (
        <Button key={type.name} onClick={open({ dialog: 'form', type: type.name })}>
          <IntegrationIcon type={type.name} />
          {type.title}
        </Button>
      ))}
    </div>
  );
  return (
    <Section
      title="Integrations"
      description="What reports query and deliver to, and the models that agents run on."
      action={
        isAdmin && (
          <Button variant="primary" icon={Plus} onClick={open({ dialog: 'choose' })}>
            Add integration
          </Button>
        )
      }
    >
      {test.data && (
        <Notice tone="success">
          {test.variables.id}: {test.data}
        </Notice>
      )}
      <ErrorNotice error={test.error && { message: `${test.variables.id}: ${test.error.message}` }} />
      {rows.length > 0 ? (
        <Table
          label="Integrations"
          rows={rows}
          keyOf={(row) => row.id}
          columns={[
            { title: 'Name', kind: 'main', cell: name },
            { title: 'Type', kind: 'detail', cell: (row) => typeNamed(row.type)?.title },
            isAdmin && { title: 'Actions', kind: 'actions', cell: actions },
          ]}
        />
      ) : (
        <EmptyState
          icon={Plug}
          title="Nothing is connected yet"
          action={isAdmin && <Button onClick={open({ dialog: 'choose' })}>Connect something</Button>}
        >
          {isAdmin
            ? 'Begin with the database that your reports will query.'
            : 'Ask an admin to connect a database, a mail server or Slack.'}
        </EmptyState>
      )}
      {opened?.dialog === 'choose' && (
        <Dialog title="Add an integration" onClose={close}>
          {choices}
        </Dialog>
      )}
      {formType && <IntegrationDialog type={formType} saved={opened.saved} onClose={close} />}
      {opened?.dialog === 'delete' && (
        <FormDialog
          danger
          title={`Delete ${opened.saved.name}?`}
          description="Reports and agents that use it will fail until they are changed."
          submit="Delete"
          action={() => remove(opened.saved)}
          onClose={close}
        />
      )}
    </Section>
  );
}

export function IntegrationsSection() {
  const integrations = useIntegrations();
  const types = useQuery({
    queryKey: ['integration-types'],
    queryFn: () => fetchAll<IntegrationType>('/integration-types'),
  });
  return (
    <Loaded query={types}>
      {(all) => <Loaded query={integrations}>{(rows) => <Integrations types={all} rows={rows} />}</Loaded>}
    </Loaded>
  );
}
