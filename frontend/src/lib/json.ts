import { isLosslessNumber, LosslessNumber, parse, stringify } from 'lossless-json';

/** A user's value. A number that JavaScript would print differently is a LosslessNumber. */
export type Value = null | boolean | number | LosslessNumber | string | Value[] | { [key: string]: Value };

function readNumber(digits: string): number | LosslessNumber {
  const number = Number(digits);
  return String(number) === digits ? number : new LosslessNumber(digits);
}

/** Keeps every digit, trailing zeros included. */
export function parseJson(text: string): unknown {
  return parse(text, null, { parseNumber: readNumber });
}

export function writeJson(value: unknown, indent?: number): string {
  return stringify(value, null, indent) ?? 'null';
}

/** Text as it is, and anything else as JSON on one line. */
export function showValue(value: Value): string {
  return typeof value === 'string' ? value : writeJson(value);
}

/** For a label: a list or row as its values alone, without brackets or names. */
export function showBriefly(value: Value): string {
  if (value === null || typeof value !== 'object' || isLosslessNumber(value)) return showValue(value);
  return Object.values(value).map(showValue).join(' · ');
}
