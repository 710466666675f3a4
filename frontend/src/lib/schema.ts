import { isLosslessNumber, isNumber, LosslessNumber } from 'lossless-json';
import { capitalize } from './format';
import type { Value } from './json';

export type Values = Record<string, Value>;

/** The part of JSON Schema that tools use. An object without `properties` takes any keys. */
export interface Schema {
  type: 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';
  description?: string;
  enum?: string[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

export function isValues(value: Value | undefined): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isLosslessNumber(value);
}

/** Tools take one text for a list of texts. */
export function asList(value: Value | undefined): Value[] {
  if (value == null) return [];
  return Array.isArray(value) ? value : [value];
}

/** A number with every digit that was typed, or else the text as it is. */
export function asNumber(text: string): Value {
  return isNumber(text) ? new LosslessNumber(text) : text;
}

/** `row_limit` as "Row limit". */
export function labelOf(name: string): string {
  return capitalize(name.replaceAll('_', ' ')).replace(/\b(url|yaml|sql)\b/gi, (word) => word.toUpperCase());
}
