import { expect, onTestFinished, test, vi } from 'vitest';
import { coalesce } from './timing';

test('a burst of calls costs two rounds, and the second begins after the last call', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let calls = 0;
  const seen = [];
  const refetch = coalesce(async () => seen.push(calls), 200);

  while (calls < 50) {
    calls++;
    refetch();
  }
  await vi.runAllTimersAsync();

  expect(seen).toEqual([1, 50]);
});
