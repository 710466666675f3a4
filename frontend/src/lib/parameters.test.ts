import { expect, test } from 'vitest';
import { parseJson, writeJson } from './json';
import { chosenValues, toField } from './parameters';

/** The JSON sent for one parameter whose field holds `typed`, or is left alone. */
function sent(kind, value, typed, { options = null, earlier = '{}' } = {}) {
  const parameter = { name: 'p', kind, value: parseJson(value), options: options && parseJson(options) };
  const before = parseJson(earlier);
  const text = typed ?? toField(parameter, 'p' in before ? before.p : parameter.value);
  return writeJson(chosenValues([parameter], before, () => text));
}

test('a field left alone sends nothing', () => {
  expect(sent('number', '12.50')).toBe('{}');
  expect(sent('text', 'null')).toBe('{}');
  expect(sent('list', '[{"a":1}]')).toBe('{}');
});

test('typed numbers keep their digits', () => {
  expect(sent('number', '1', ' 1909198862420847982 ')).toBe('{"p":"1909198862420847982"}');
  expect(sent('list', '[1]', '12.50\n\n1909198862420847982\n')).toBe('{"p":["12.50","1909198862420847982"]}');
  expect(sent('choice', '1', '2.50', { options: '[1,2.50]' })).toBe('{"p":2.50}');
});

test('text stays text', () => {
  expect(sent('list', '["a"]', "007\nO'Brien, Pat")).toBe('{"p":["007","O\'Brien, Pat"]}');
  expect(sent('text', '"EMEA"', '')).toBe('{"p":""}');
});

test('an unticked box is false', () => {
  expect(sent('boolean', 'true', '')).toBe('{"p":false}');
  expect(sent('boolean', 'null', '')).toBe('{"p":false}');
});

test('running again repeats values that no field can express', () => {
  expect(sent('text', '"EMEA"', undefined, { earlier: '{"p":null}' })).toBe('{"p":null}');
  expect(sent('list', '[]', undefined, { earlier: '{"p":[{"id":1.10}]}' })).toBe('{"p":[{"id":1.10}]}');
});
