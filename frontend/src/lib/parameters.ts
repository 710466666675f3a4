import { showValue, type Value, writeJson } from './json';

export interface Parameter {
  name: string;
  label: string | null;
  kind: 'text' | 'number' | 'boolean' | 'date' | 'list' | 'choice';
  value: Value;
  options: Value[] | null;
  required: boolean;
}

/** A value as its form field holds it. A list has one entry a line. */
export function toField({ kind }: Parameter, value: Value): string {
  if (kind === 'boolean') return value === true || value === 'true' ? 'on' : '';
  if (value === null) return '';
  return Array.isArray(value) ? value.map(showValue).join('\n') : showValue(value);
}

/** Numbers stay text, which the server reads, so that no digit passes through a float. */
function fromField(parameter: Parameter, text: string): Value {
  switch (parameter.kind) {
    case 'text':
      return text;
    case 'boolean':
      return text === 'on';
    case 'choice':
      return parameter.options?.find((option) => showValue(option) === text) ?? null;
    case 'list':
      return text
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean);
    case 'number':
    case 'date':
      return text.trim() || null;
  }
}

/**
 * The values to start a run with. A field that was left alone keeps its value exactly, even one that
 * a form cannot express, such as null or a list of objects.
 *
 * @param earlier what the form was filled with in place of the report's own values
 */
export function chosenValues(
  parameters: Parameter[],
  earlier: Record<string, Value>,
  fieldText: (name: string) => string,
): Record<string, Value> {
  const chosen = parameters.flatMap((parameter): [string, Value][] => {
    const shown = startingValue(parameter, earlier);
    const text = fieldText(parameter.name);
    const untouched = text === toField(parameter, shown) && !(parameter.kind === 'boolean' && shown === null);
    const value = untouched ? shown : fromField(parameter, text);
    return writeJson(value) === writeJson(parameter.value) ? [] : [[parameter.name, value]];
  });
  return Object.fromEntries(chosen);
}

export function startingValue(parameter: Parameter, earlier: Record<string, Value>): Value {
  return Object.hasOwn(earlier, parameter.name) ? (earlier[parameter.name] ?? null) : parameter.value;
}
