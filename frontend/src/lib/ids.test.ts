import { expect, test } from 'vitest';
import { suggestId } from './ids';

test.each([
  ['Weekly pipeline', 'weekly-pipeline'],
  [' Q3: Café’s P&L! ', 'q3-cafes-p-l'],
  ['售价', ''],
  [`${'a'.repeat(63)} b`, 'a'.repeat(63)],
])('%s suggests %s', (name, id) => {
  expect(suggestId(name)).toBe(id);
});
