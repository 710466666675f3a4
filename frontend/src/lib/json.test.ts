import { expect, test } from 'vitest';
import { parseJson, showValue, writeJson } from './json';

test.each(['1909198862420847982', '12.50', '-0.0', '0.1000000000000000055', '1E+400', '9007199254740993'])(
  '%s keeps every digit',
  (digits) => {
    expect(showValue(parseJson(digits))).toBe(digits);
    expect(writeJson(parseJson(`{"rows":[[${digits}]]}`))).toBe(`{"rows":[[${digits}]]}`);
  },
);

test('counts and versions are ordinary numbers', () => {
  expect(parseJson('{"version":3,"share":0.5}')).toEqual({ version: 3, share: 0.5 });
});

test.each(['{"__proto__":{"a":1}}', '{"isLosslessNumber":true,"value":"1"}', '{"toJSON":"x"}'])(
  '%s is data like any other',
  (text) => {
    expect(writeJson(parseJson(text))).toBe(text);
  },
);
