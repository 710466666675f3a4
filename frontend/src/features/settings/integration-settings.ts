import { textOf, textsOf } from '@/lib/forms';
import type { Value } from '@/lib/json';
import { PRICE_PARTS } from '@/lib/models';
import { readAmount } from '@/lib/money';

export interface IntegrationField {
  name: string;
  label: string;
  kind: 'text' | 'number' | 'flag' | 'choice' | 'secret' | 'secret_map' | 'prices';
  required: boolean;
  example: string;
  help: string;
  options: string[];
}

export interface IntegrationType {
  name: string;
  title: string;
  fields: IntegrationField[];
}

/** The names of a setting's form controls, apart from `name` and `id` and from each other. */
export function controlsOf({ name }: IntegrationField) {
  return { value: `value:${name}`, key: `key:${name}`, clear: `clear:${name}` };
}

function readPrices(field: IntegrationField, form: FormData): Value | undefined {
  const controls = controlsOf(field);
  const models = textsOf(form, controls.key).map((model) => model.trim());
  const twice = models.find((model, row) => models.indexOf(model) !== row);
  if (twice !== undefined) throw new Error(`"${twice}" has two prices. Remove one of them.`);
  const priceIn = (row: number) =>
    PRICE_PARTS.flatMap(({ name }) => {
      const amount = readAmount(textsOf(form, `${controls.value}:${name}`)[row] ?? '');
      return amount === null ? [] : [[name, amount] as const];
    });
  const prices = models.map((model, row) => [model, Object.fromEntries(priceIn(row))] as const);
  return prices.length > 0 ? Object.fromEntries(prices) : undefined;
}

/** Undefined leaves the setting out of the request, which keeps a saved secret. Null clears one. */
function readSetting(field: IntegrationField, form: FormData): Value | undefined {
  const controls = controlsOf(field);
  const text = textOf(form, controls.value);
  if (form.has(controls.clear)) return null;
  switch (field.kind) {
    case 'flag':
      return form.has(controls.value);
    case 'number':
      return readAmount(text) ?? undefined;
    case 'prices':
      return readPrices(field, form);
    case 'secret':
      return text || undefined;
    case 'secret_map': {
      const values = textsOf(form, controls.value);
      const pairs = textsOf(form, controls.key).map((key, row) => [key.trim(), values[row] ?? ''] as const);
      const filled = pairs.filter(([key, value]) => key || value);
      return filled.length > 0 ? Object.fromEntries(filled) : undefined;
    }
    case 'text':
    case 'choice':
      return text.trim() || undefined;
  }
}

/** The body that saves or tests an integration. */
export function readIntegration(type: IntegrationType, form: FormData): Record<string, Value | undefined> {
  const settings = type.fields.map((field) => [field.name, readSetting(field, form)] as const);
  return { type: type.name, name: textOf(form, 'name'), ...Object.fromEntries(settings) };
}
