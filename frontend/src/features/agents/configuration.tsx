import { type ReactNode, useState } from 'react';
import { CheckField, LinesField, TextField } from '@/components/form';
import { Section } from '@/components/page';
import type { Agent } from '@/lib/agents';
import { ID_PATTERN, ID_RULE, suggestId } from '@/lib/ids';
import { useUser } from '@/lib/session';
import { flagProps, Radios, textProps } from './controls';
import type { Editing } from './values';

const STATUSES = [
  { value: true, label: 'Active', help: 'Anyone with access can pick it and chat.' },
  { value: false, label: 'Inactive', help: 'Hidden from the picker. Old conversations are still readable.' },
];

const EXAMPLE_ROLE = `For example: You answer the sales team's questions from the deals and customers tables.

- Do sums in SQL, and say which period a number covers.
- Never email a customer without asking first.`;

export function Configuration({ agent, avatar, ...editing }: Editing & { agent?: Agent; avatar: ReactNode }) {
  const { isAdmin } = useUser();
  const [typedId, setTypedId] = useState<string>();
  const { values, change } = editing;
  return (
    <Section title="Configuration">
      <div className="panel padded stack">
        <div className="field-pair">
          <TextField
            label="Name"
            required
            placeholder="Sales assistant"
            help="Shown in the agent picker, on Requests and in Slack."
            {...textProps(editing, 'name')}
          />
          <TextField
            label="Id"
            name="id"
            required
            readOnly={agent !== undefined}
            pattern={ID_PATTERN}
            title={ID_RULE}
            spellCheck={false}
            placeholder="sales-assistant"
            help="Reports call it by this. It is fixed once saved."
            value={agent?.id ?? typedId ?? suggestId(values.name)}
            onChange={(event) => setTypedId(event.target.value)}
          />
        </div>
        {avatar}
        <LinesField
          label="Role"
          className="input agent-role"
          rows={7}
          placeholder={agent?.access === 'view' ? undefined : EXAMPLE_ROLE}
          help="Its job description, read at the start of every conversation. Name the tables to use, the channels to post in and the rules never to break."
          {...textProps(editing, 'role')}
        />
        <Radios
          label="Status"
          options={STATUSES}
          value={values.active}
          onChange={(active) => change({ active })}
        />
        <CheckField
          label="Default agent"
          disabled={!isAdmin}
          help={`Requests opens with it, and it is shared with everyone. ${isAdmin ? 'Switching it on switches the current default off.' : 'Only an admin can change this.'}`}
          {...flagProps(editing, 'default')}
        />
      </div>
    </Section>
  );
}
