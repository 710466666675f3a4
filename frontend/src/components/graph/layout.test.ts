import { expect, test } from 'vitest';
import { bestFit, layOutBothWays, NODE } from './layout';

const block = (name, depends_on = [], parent = null) => ({
  name,
  type: 'text',
  parent,
  branch: null,
  depends_on,
});
const links = (layout) =>
  layout.edges.map(({ source, target, encloses }) => `${source}${encloses ? ' holds ' : '>'}${target}`);

test('blocks follow what they depend on, whatever the page order, and never overlap', () => {
  const [across, down] = layOutBothWays([
    block('mail', ['a', 'b', 'region']),
    block('a', ['region']),
    block('b', ['region']),
    block('region'),
  ]);

  for (const [layout, axis] of [
    [across, 'x'],
    [down, 'y'],
  ]) {
    const at = Object.fromEntries(layout.nodes.map((node) => [node.block.name, node[axis]]));
    layout.edges.forEach(({ source, target }) => expect(at[source]).toBeLessThan(at[target]));
    const touching = layout.nodes.flatMap((one) =>
      layout.nodes.filter(
        (other) => Math.abs(one.x - other.x) < NODE.width && Math.abs(one.y - other.y) < NODE.height,
      ),
    );
    expect(touching).toHaveLength(layout.nodes.length);
  }
  expect(links(across)).toEqual(['a>mail', 'b>mail', 'region>a', 'region>b']);
});

test('only a link that skips a layer bends', () => {
  const [layout] = layOutBothWays([
    block('a'),
    block('b', ['a']),
    block('c', ['b']),
    block('end', ['c', 'short']),
    block('short', ['a']),
  ]);
  expect(layout.edges.flatMap((edge) => edge.bends)).toHaveLength(1);
});

test('a loop is linked to the blocks that begin it', () => {
  const [layout] = layOutBothWays([
    block('loop'),
    block('query', [], 'loop'),
    block('mail', ['query'], 'loop'),
  ]);
  expect(links(layout)).toEqual(['loop holds query', 'query>mail']);
});

test('a report with mistakes is still drawn', () => {
  const [layout] = layOutBothWays([
    block('a', ['b', 'missing', 'a']),
    block('b', ['a']),
    block('a'),
    block('constructor'),
  ]);
  expect(links(layout)).toEqual(['b>a', 'a>b']);
  expect(layout.nodes.filter(({ x, y }) => x >= 0 && y >= 0)).toHaveLength(3);
});

test('a chain runs along the longer side of its space', () => {
  const chain = layOutBothWays([block('a'), block('b', ['a']), block('c', ['b']), block('d', ['c'])]);
  expect(bestFit(chain, { width: 1000, height: 240 }).across).toBe(true);
  expect(bestFit(chain, { width: 340, height: 320 }).across).toBe(false);
});
