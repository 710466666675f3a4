import { LosslessNumber } from 'lossless-json';
import { expect, test } from 'vitest';
import { writeJson } from './json';
import { formatDollars, formatExactDollars, readAmount } from './money';

test.each([
  ['0', '$0.00'],
  ['0.5', '$0.50'],
  ['0.012345', '$0.0123'],
  ['0.00000012', '$0.00000012'],
  ['1.005', '$1.01'],
  ['1234.5', '$1,234.50'],
])('a spend of %s reads %s', (amount, shown) => {
  expect(formatDollars(new LosslessNumber(amount))).toBe(shown);
});

test('a price keeps every digit', () => {
  expect(formatExactDollars(new LosslessNumber('1.12345678901234567891'))).toBe('$1.12345678901234567891');
  expect(formatExactDollars(3)).toBe('$3.00');
});

test.each([
  ['', 'null'],
  ['0', '0'],
  ['.5', '0.5'],
  [' 007. ', '7'],
  ['100', '100'],
  ['0.10000000000000000001', '0.10000000000000000001'],
])('"%s" is sent as %s', (typed, sent) => {
  expect(writeJson(readAmount(typed))).toBe(sent);
});
