import { LosslessNumber } from 'lossless-json';

/** US dollars, with every digit that the server sent. */
export type Dollars = number | LosslessNumber;

export const AMOUNT_PATTERN = '\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*';

/** What was typed in a field of `AMOUNT_PATTERN`, digit for digit. Null when it is empty. */
export function readAmount(typed: string): Dollars | null {
  const text = typed.trim();
  return text ? new LosslessNumber(`0${text}`.replace(/^0+(?=\d)/, '').replace(/\.$/, '')) : null;
}

/** Close enough to compare or draw. */
export function approximate(amount: Dollars): number {
  return Number(amount.toString());
}

function withDecimals(amount: Dollars, most: number): string {
  const style = { style: 'currency', currency: 'USD', maximumFractionDigits: Math.min(most, 20) } as const;
  return new Intl.NumberFormat('en', style).format(amount.toString() as `${number}`);
}

/** Spend: to the cent, and under a dollar to three significant digits, so that a small cost never reads as none. */
export function formatDollars(amount: Dollars): string {
  const size = approximate(amount);
  return withDecimals(amount, size === 0 || size >= 1 ? 2 : 2 - Math.floor(Math.log10(size)));
}

/** A price or limit, never rounded. */
export function formatExactDollars(amount: Dollars): string {
  return withDecimals(amount, Infinity);
}
