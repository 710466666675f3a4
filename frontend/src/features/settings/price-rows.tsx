import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '@/components/button';
import { AMOUNT_INPUT } from '@/components/form';
import { type Price, PRICE_PARTS } from '@/lib/models';
import { controlsOf, type IntegrationField } from './integration-settings';

interface PriceRowsProps {
  label: string;
  field: IntegrationField;
  saved: Record<string, Price>;
}

export function PriceRows({ label, field, saved }: PriceRowsProps) {
  const [rows, setRows] = useState(() =>
    Object.entries(saved).map(([model, price], key) => ({ key, model, price })),
  );
  const controls = controlsOf(field);
  const add = () => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, model: '', price: {} }]);
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      {rows.map(({ key, model, price }, position) => (
        <div key={key} className="price-row">
          <input
            className="input"
            name={controls.key}
            aria-label={`Model ${position + 1}`}
            placeholder="Model"
            required
            autoComplete="off"
            spellCheck={false}
            defaultValue={model}
          />
          <IconButton
            icon={X}
            label={`Remove price ${position + 1}`}
            onClick={() => setRows(rows.filter((other) => other.key !== key))}
          />
          <div className="price-parts">
            {PRICE_PARTS.map((part) => (
              <label key={part.name}>
                <small>{part.label}</small>
                <input
                  {...AMOUNT_INPUT}
                  className="input"
                  name={`${controls.value}:${part.name}`}
                  aria-label={`${part.label} ${position + 1}`}
                  required={part.required}
                  defaultValue={price[part.name]?.toString()}
                />
              </label>
            ))}
          </div>
        </div>
      ))}
      <div>
        <Button variant="quiet" icon={Plus} onClick={add}>
          Add a price
        </Button>
      </div>
      <small>{field.help} An empty cache price is the input price.</small>
    </fieldset>
  );
}
