import { ErrorNotice } from '@/components/notice';
import { Section } from '@/components/page';
import { StatusLabel } from '@/components/status';
import { type Column, Table } from '@/components/table';
import { asSentence } from '@/lib/format';
import { type Delivery, type Run, useDeliveries } from './api';
import { Excerpt } from './excerpt';

const KINDS: Record<string, string | undefined> = { email: 'Email', slack: 'Slack', http: 'HTTP' };

function recipient({ recipient, error }: Delivery) {
  return (
    <div className="recipient">
      {recipient}
      {error && <small className="danger">{asSentence(error.message)}</small>}
    </div>
  );
}

const COLUMNS: Column<Delivery>[] = [
  { title: 'Recipient', kind: 'main', cell: recipient },
  { title: 'By', kind: 'detail', cell: ({ kind }) => KINDS[kind] ?? kind },
  { title: 'Block', kind: 'detail', cell: ({ step }) => step },
  { title: 'Status', cell: ({ status }) => <StatusLabel status={status} /> },
];

export function Deliveries({ run }: { run: Run }) {
  const { data, error } = useDeliveries(run);
  if (!data?.length) return <ErrorNotice error={error} />;
  return (
    <Section title="Deliveries">
      <Excerpt
        items={data}
        noun="recipients"
        needsAttention={({ status }) => status === 'failed' || status === 'unknown'}
        textOf={({ recipient }) => recipient}
      >
        {(rows) => (
          <Table
            label="Deliveries"
            rows={rows}
            keyOf={(row) => `${row.step} ${row.recipient}`}
            columns={COLUMNS}
          />
        )}
      </Excerpt>
    </Section>
  );
}
