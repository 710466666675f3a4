import type { LosslessNumber } from 'lossless-json';

type Exact = number | LosslessNumber;

export interface Series {
  name: string;
  x: (string | Exact)[];
  /** Null is a gap. */
  y: (Exact | null)[];
}

/** A chart as the API gives it. The server has checked it, and ordered its points. */
export interface ChartSpec {
  kind: 'bar' | 'stacked' | 'line' | 'area' | 'pie' | 'scatter';
  title: string;
  description: string;
  x_label: string;
  y_label: string;
  x_type: 'category' | 'number' | 'date' | 'datetime';
  zone: string;
  horizontal: boolean;
  legend: boolean;
  series: Series[];
}

/** Close enough to place on a screen. What people read comes from `exactly`. */
export function roughly(number: Exact): number {
  return Number(number.toString());
}

/** Only a floating-point number comes with an exponent, so writing it out loses nothing. */
export function digitsOf(number: Exact): string {
  return number.toString().includes('E') ? String(roughly(number)) : number.toString();
}

/** Every digit, in groups. */
export function exactly(number: Exact): string {
  return digitsOf(number).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function numbersOf(series: Series[]): number[] {
  return series.flatMap(({ y }) => y.filter((number) => number !== null).map(roughly));
}

/** Never rounds a part to none or to all. */
export function shareOf(number: Exact, slices: Series): string {
  const share = roughly(number) / numbersOf([slices]).reduce((sum, part) => sum + part, 0);
  if (share > 0 && share < 0.001) return '<0.1%';
  return share > 0.999 && share < 1 ? '>99.9%' : `${(100 * share).toFixed(1)}%`;
}
