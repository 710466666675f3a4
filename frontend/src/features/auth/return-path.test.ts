import { expect, test } from 'vitest';
import { returnPath } from './return-path';

test('signing in leads back to a page of this site', () => {
  expect(returnPath('/runs?status=failed')).toBe('/runs?status=failed');
});

test.each([null, 'https://example.com', '//example.com', '/\\example.com', '/\t/example.com'])(
  '%j leads home',
  (wanted) => {
    expect(returnPath(wanted)).toBe('/');
  },
);
