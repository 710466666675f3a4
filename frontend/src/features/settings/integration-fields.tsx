import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '@/components/button';
import { AMOUNT_INPUT, CheckField, SelectField, TextField } from '@/components/form';
import type { Integration } from '@/lib/integrations';
import { showValue } from '@/lib/json';
import type { Price } from '@/lib/models';
import { controlsOf, type IntegrationField } from './integration-settings';
import { PriceRows } from './price-rows';

const labelOf = ({ label, required, kind }: IntegrationField) =>
  required || kind === 'flag' || kind === 'choice' ? label : `${label} (optional)`.replace(') (', ', ');

function SecretPairs({ field, saved }: { field: IntegrationField; saved: boolean }) {
  const [rows, setRows] = useState([0]);
  const controls = controlsOf(field);
  return (
    <fieldset className="field">
      <legend>{labelOf(field)}</legend>
      {rows.map((row, position) => (
        <div key={row} className="secret-pair">
          <input
            className="input"
            name={controls.key}
            aria-label={`Name ${position + 1}`}
            placeholder="Name"
            autoComplete="off"
          />
          <input
            className="input"
            name={controls.value}
            aria-label={`Value ${position + 1}`}
            placeholder="Value"
            type="password"
            autoComplete="new-password"
          />
          <IconButton
            icon={X}
            label={`Remove row ${position + 1}`}
            onClick={() => setRows(rows.filter((other) => other !== row))}
          />
        </div>
      ))}
      <div>
        <Button variant="quiet" icon={Plus} onClick={() => setRows([...rows, Math.max(0, ...rows) + 1])}>
          Add a row
        </Button>
      </div>
      <small>
        {saved
          ? 'Some are saved. Leave these empty to keep them; anything typed here replaces them all.'
          : field.help}
      </small>
    </fieldset>
  );
}

function SecretField({ field, saved }: { field: IntegrationField; saved: boolean }) {
  const [clearing, setClearing] = useState(false);
  const controls = controlsOf(field);
  const input =
    field.kind === 'secret_map' ? (
      <SecretPairs field={field} saved={saved} />
    ) : (
      <TextField
        label={labelOf(field)}
        help={field.help}
        name={controls.value}
        type="password"
        autoComplete="new-password"
        required={field.required && !saved}
        placeholder={saved ? 'Saved. Leave empty to keep it.' : field.example}
      />
    );
  return (
    <div className="field">
      <fieldset disabled={clearing}>{input}</fieldset>
      {saved && !field.required && (
        <CheckField
          label={`Remove the saved ${field.label.toLowerCase()}`}
          name={controls.clear}
          checked={clearing}
          onChange={(event) => setClearing(event.target.checked)}
        />
      )}
    </div>
  );
}

export function SettingField({ field, saved }: { field: IntegrationField; saved?: Integration }) {
  const value = saved?.[field.name];
  const common = { label: labelOf(field), help: field.help, name: controlsOf(field).value };
  const defaultValue = value == null ? undefined : showValue(value);
  switch (field.kind) {
    case 'flag':
      return <CheckField {...common} defaultChecked={defaultValue === 'true'} />;
    case 'choice':
      return (
        <SelectField {...common} defaultValue={defaultValue}>
          {field.options.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </SelectField>
      );
    case 'secret':
    case 'secret_map':
      return <SecretField field={field} saved={saved?.secrets_set?.includes(field.name) ?? false} />;
    case 'prices':
      return <PriceRows label={common.label} field={field} saved={(value ?? {}) as Record<string, Price>} />;
    case 'text':
    case 'number':
      return (
        <TextField
          {...common}
          {...(field.kind === 'number' && AMOUNT_INPUT)}
          required={field.required}
          placeholder={field.example}
          spellCheck={false}
          defaultValue={defaultValue}
        />
      );
  }
}
