import { expect, test } from 'vitest';
import { markOf, outermost, stepTree } from './step-tree';

const graph = [
  { name: 'regions', type: 'for', parent: null },
  { name: 'owners', type: 'for', parent: 'regions' },
  { name: 'mail', type: 'email', parent: 'owners' },
  { name: 'done', type: 'text', parent: null },
];
const blocks = [
  { name: 'regions', iteration: [], status: 'succeeded', output: { count: 2, entries: ['EMEA', 'APAC'] } },
  { name: 'owners', iteration: [0], status: 'succeeded', output: { count: 2 } },
  { name: 'mail', iteration: [0, 0], status: 'succeeded' },
  { name: 'mail', iteration: [0, 1], status: 'failed' },
];

test('steps are grouped by entry, and a failure shows on every entry around it', () => {
  const [regions] = stepTree({ status: 'running', graph, blocks });

  expect(regions.entries.map(({ value, status }) => [value, status])).toEqual([
    ['EMEA', 'failed'],
    ['APAC', 'queued'],
  ]);
  expect(regions.entries[0].children[0].entries.map((entry) => entry.children[0].step)).toEqual(
    blocks.slice(2),
  );
});

test('the graph tallies the turns of a block', () => {
  expect(markOf({ status: 'failed', graph, blocks }, 'mail')).toEqual({ status: 'failed', note: '1 failed' });
  expect(markOf({ status: 'running', graph, blocks }, 'done')).toEqual({ status: 'queued' });
});

test('a block in a loop is found under the outermost one', () => {
  expect(['mail', 'done'].map((name) => outermost(graph, name))).toEqual(['regions', 'done']);
});
