import { Plus, Search } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { MenuItem, MoreMenu } from '@/components/menu';
import { Section } from '@/components/page';
import { SearchField } from '@/components/search-field';
import { type Column, Table } from '@/components/table';
import { PRICE_PARTS } from '@/lib/models';
import { formatExactDollars } from '@/lib/money';
import { useUser } from '@/lib/session';
import { type ListedPrice, resetPrice, usePrices, VENDORS } from './api';
import { PriceDialog } from './price-dialog';

const vendorOf = (row: ListedPrice) => VENDORS[row.vendor ?? ''] ?? '';

function ModelName({ model, edited, long_prompt: long }: ListedPrice) {
  return (
    <>
      <span className="row">
        <code className="wrap">{model}</code>
        {edited && <span className="badge">Edited</span>}
      </span>
      {long && (
        <small className="wrap">
          Over {long.above.toLocaleString('en')} tokens: input × {String(long.input_factor)}, output ×{' '}
          {String(long.output_factor)}
        </small>
      )}
    </>
  );
}

const COLUMNS: Column<ListedPrice>[] = [
  { title: 'Model', kind: 'main', cell: (row) => <ModelName {...row} /> },
  { title: 'Provider', kind: 'detail', cell: vendorOf },
  ...PRICE_PARTS.map(({ name, label, required }): Column<ListedPrice> => ({
    title: label,
    kind: required ? undefined : 'detail',
    numeric: true,
    cell: ({ [name]: price }) => (price == null ? 'As input' : formatExactDollars(price)),
  })),
  { title: 'As of', kind: 'detail', cell: (row) => row.as_of },
];

type Opened = { dialog: 'form'; saved?: ListedPrice } | { dialog: 'reset'; saved: ListedPrice };

export function PricesSection() {
  const { isAdmin } = useUser();
  const prices = usePrices();
  const [typed, setTyped] = useState('');
  const [opened, setOpened] = useState<Opened>();
  const close = () => setOpened(undefined);
  const wanted = typed.trim().toLowerCase();

  const actions = (saved: ListedPrice) => (
    <MoreMenu of={saved.model}>
      <MenuItem onSelect={() => setOpened({ dialog: 'form', saved })}>Edit</MenuItem>
      {saved.edited && (
        <MenuItem danger onSelect={() => setOpened({ dialog: 'reset', saved })}>
          Reset
        </MenuItem>
      )}
    </MoreMenu>
  );
  const table = (all: ListedPrice[]) => {
    const rows = all.filter((row) => `${row.model} ${vendorOf(row)}`.toLowerCase().includes(wanted));
    return rows.length > 0 ? (
      <Table
        label="Model prices"
        rows={rows}
        keyOf={(row) => row.model}
        columns={[...COLUMNS, isAdmin && { title: 'Actions', kind: 'actions', cell: actions }]}
      />
    ) : (
      <EmptyState icon={Search} title="No model matches">
        An agent with a cost limit cannot run on a model that has no price.{' '}
        {isAdmin ? 'Add its price here.' : 'An admin can add one.'}
      </EmptyState>
    );
  };
  return (
    <Section
      title="Model prices"
      description="US dollars a million tokens. Costs and limits are counted with these, unless an integration has its own. Check the models that you use against your provider's prices."
      action={
        isAdmin && (
          <Button variant="primary" icon={Plus} onClick={() => setOpened({ dialog: 'form' })}>
            Add price
          </Button>
        )
      }
    >
      <SearchField label="Search models" value={typed} onChange={setTyped} />
      <Loaded query={prices}>{table}</Loaded>
      {opened?.dialog === 'form' && (
        <PriceDialog saved={opened.saved} listed={prices.data ?? []} onClose={close} />
      )}
      {opened?.dialog === 'reset' && (
        <FormDialog
          danger
          title={`Reset ${opened.saved.model}?`}
          description="It goes back to the price that ships with Rondo. If there is none, it leaves the table."
          submit="Reset"
          action={() => resetPrice(opened.saved.model)}
          onClose={close}
        />
      )}
    </Section>
  );
}
