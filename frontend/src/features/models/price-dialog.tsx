import { FormDialog } from '@/components/dialog';
import { AMOUNT_INPUT, SelectField, TextField } from '@/components/form';
import { textOf } from '@/lib/forms';
import { PRICE_PARTS } from '@/lib/models';
import { readAmount } from '@/lib/money';
import { type ListedPrice, savePrice, VENDORS } from './api';

interface PriceDialogProps {
  saved?: ListedPrice;
  listed: ListedPrice[];
  onClose: () => void;
}

export function PriceDialog({ saved, listed, onClose }: PriceDialogProps) {
  async function save(form: FormData) {
    const model = saved?.model ?? textOf(form, 'model').trim();
    if (!saved && listed.some((row) => row.model === model))
      throw new Error(`"${model}" is in the table already. Edit it there.`);
    const price = PRICE_PARTS.map(({ name }) => [name, readAmount(textOf(form, name))] as const);
    await savePrice(model, { ...Object.fromEntries(price), vendor: textOf(form, 'vendor') || undefined });
  }

  return (
    <FormDialog
      title={saved ? `Price of ${saved.model}` : 'Add a price'}
      description="US dollars a million tokens. It applies to calls from now on."
      submit="Save"
      action={save}
      onClose={onClose}
    >
      {!saved && (
        <>
          <TextField
            label="Model"
            name="model"
            required
            pattern=".*\S.*"
            spellCheck={false}
            help="Exactly as the provider names it."
          />
          <SelectField label="Provider" name="vendor" help="Its agents get this model as a suggestion.">
            <option value="">None</option>
            {Object.entries(VENDORS).map(([type, title]) => (
              <option key={type} value={type}>
                {title}
              </option>
            ))}
          </SelectField>
        </>
      )}
      <div className="field-pair">
        {PRICE_PARTS.map(({ name, label, required }) => (
          <TextField
            key={name}
            {...AMOUNT_INPUT}
            label={label}
            name={name}
            required={required}
            placeholder={required ? undefined : 'As input'}
            defaultValue={saved?.[name]?.toString()}
          />
        ))}
      </div>
    </FormDialog>
  );
}
