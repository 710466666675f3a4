import { Graph, layout as arrange } from '@dagrejs/dagre';
import type { GraphBlock } from '@/lib/graph';

export const NODE = { width: 164, height: 44 };

export interface Point {
  x: number;
  y: number;
}

interface Size {
  width: number;
  height: number;
}

export interface Link {
  source: string;
  target: string;
  /** From an `if` or `for` to a block inside it, as opposed to a dependency. */
  encloses: boolean;
}

export interface Layout extends Size {
  across: boolean;
  /** Each block with its top left corner. */
  nodes: (Point & { block: GraphBlock })[];
  /** Each link with the points it must pass to stay clear of blocks. */
  edges: (Link & { bends: Point[] })[];
}

/** Leaves out links to unknown names, which a report has while it is being typed. */
function linksOf(blocks: GraphBlock[]): Link[] {
  const byName = new Map(blocks.map((block) => [block.name, block]));
  return blocks.flatMap(({ name, parent, depends_on }) => {
    const sources = [...new Set(depends_on)].filter((source) => source !== parent);
    const links = sources.map((source) => ({ source, target: name, encloses: false }));
    const followsSibling = sources.some((source) => byName.get(source)?.parent === parent);
    if (parent && !followsSibling) links.push({ source: parent, target: name, encloses: true });
    return links.filter(({ source }) => source !== name && byName.has(source));
  });
}

/** Drops each dependency that a longer path implies. The order is the same, and far fewer lines cross. */
function withoutShortcuts(links: Link[]): Link[] {
  const leaving = new Map<string, Set<Link>>();
  links.forEach((link) => leaving.set(link.source, (leaving.get(link.source) ?? new Set<Link>()).add(link)));
  return links.filter((link) => {
    if (link.encloses) return true;
    leaving.get(link.source)?.delete(link);
    const reached = new Set([link.source]);
    for (const name of reached) leaving.get(name)?.forEach(({ target }) => reached.add(target));
    if (reached.has(link.target)) return false;
    leaving.get(link.source)?.add(link);
    return true;
  });
}

function layOut(blocks: GraphBlock[], links: Link[], across: boolean): Layout {
  // Keys are positions, so that no block name can clash with one of the library's own.
  const keys = new Map(blocks.map(({ name }, position) => [name, `n${position}`]));
  const keyOf = (name: string) => keys.get(name) ?? '';
  const size = { rankdir: across ? 'LR' : 'TB', nodesep: 16, edgesep: 10, ranksep: 44, width: 0, height: 0 };
  const nodes = blocks.map((block) => ({ block, box: { ...NODE, x: 0, y: 0 } }));
  const edges = links.map((link) => ({ link, path: { points: [] as Point[] } }));

  const graph = new Graph().setGraph(size);
  nodes.forEach(({ block, box }) => graph.setNode(keyOf(block.name), box));
  edges.forEach(({ link, path }) => graph.setEdge(keyOf(link.source), keyOf(link.target), path));
  arrange(graph as Parameters<typeof arrange>[0]);

  return {
    across,
    width: size.width,
    height: size.height,
    nodes: nodes.map(({ block, box }) => ({ block, x: box.x - NODE.width / 2, y: box.y - NODE.height / 2 })),
    // Points alternate between the gaps and the layers of blocks. Only those in a layer are obstacles.
    edges: edges.map(({ link, path }) => ({
      ...link,
      bends: path.points.slice(1, -1).filter((_, position) => position % 2 === 1),
    })),
  };
}

/** The graph from left to right and from top to bottom. Of blocks that share a name, the first counts. */
export function layOutBothWays(blocks: GraphBlock[]): [Layout, Layout] {
  const distinct = blocks.filter((block) => blocks.find(({ name }) => name === block.name) === block);
  const links = withoutShortcuts(linksOf(distinct));
  return [layOut(distinct, links, true), layOut(distinct, links, false)];
}

export function zoomToFit(layout: Size, space: Size): number {
  return Math.min(1, space.width / layout.width, space.height / layout.height);
}

/** Along the longer side of the space, unless the other way is much larger: a small edit should not turn the graph. */
export function bestFit([across, down]: [Layout, Layout], space: Size): Layout {
  const [usual, other] = space.width > space.height ? [across, down] : [down, across];
  return zoomToFit(other, space) > 1.4 * zoomToFit(usual, space) ? other : usual;
}
