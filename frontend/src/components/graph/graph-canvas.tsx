import '@xyflow/react/dist/base.css';
import './graph.css';
import {
  Background,
  BaseEdge,
  type Edge,
  type EdgeProps,
  Handle,
  type Node,
  type NodeProps,
  Panel,
  Position,
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
  useStore,
} from '@xyflow/react';
import { Maximize, Minus, Plus } from 'lucide-react';
import { useCallback, useEffect, useMemo } from 'react';
import { BlockIcon, blockTitle } from '@/components/block-icon';
import { IconButton } from '@/components/button';
import { StatusIcon } from '@/components/status';
import type { GraphBlock } from '@/lib/graph';
import type { BlockStatus } from '@/lib/status';
import { bestFit, layOutBothWays, NODE, type Point, zoomToFit } from './layout';

interface BlockMark {
  status?: BlockStatus;
  note?: string;
  faulty?: boolean;
}

export interface GraphProps {
  blocks: GraphBlock[];
  markOf: (name: string) => BlockMark;
  onSelect: (name: string) => void;
}

type BlockNode = Node<{ mark: BlockMark; block: GraphBlock; across: boolean; onSelect: () => void }>;
type LinkEdge = Edge<{ bends: Point[]; across: boolean }>;

const MARGIN = 20;
const SMALLEST_ZOOM = 0.1;

function BlockBox({ data: { block, across, mark, onSelect } }: NodeProps<BlockNode>) {
  const { status, note, faulty } = mark;
  const place = block.branch === 'else' ? 'else' : block.parent && `in ${block.parent}`;
  return (
    <>
      <Handle type="target" position={across ? Position.Left : Position.Top} isConnectable={false} />
      <button
        type="button"
        className="graph-block"
        data-status={faulty ? 'failed' : status}
        title={block.name}
        onClick={onSelect}
      >
        <BlockIcon type={block.type} />
        <span className="graph-block-text">
          <strong>{block.name}</strong>{' '}
          <small>{[blockTitle(block.type), note ?? place].filter(Boolean).join(' · ')}</small>
        </span>
        {status && <StatusIcon status={status} />}
      </button>
      <Handle type="source" position={across ? Position.Right : Position.Bottom} isConnectable={false} />
    </>
  );
}

/** Curves in the gaps between layers, and runs straight through the layers it skips. */
function LinkLine({ sourceX, sourceY, targetX, targetY, data, markerEnd }: EdgeProps<LinkEdge>) {
  const across = data?.across ?? true;
  const [dx, dy] = across ? [NODE.width / 2, 0] : [0, NODE.height / 2];
  const curve = (from: Point, to: Point) => {
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    return across
      ? `C${x},${from.y} ${x},${to.y} ${to.x},${to.y}`
      : `C${from.x},${y} ${to.x},${y} ${to.x},${to.y}`;
  };
  let from = { x: sourceX, y: sourceY };
  let path = `M${from.x},${from.y}`;
  for (const { x, y } of data?.bends ?? []) {
    path += `${curve(from, { x: x - dx, y: y - dy })}L${x + dx},${y + dy}`;
    from = { x: x + dx, y: y + dy };
  }
  return (
    <BaseEdge
      path={path + curve(from, { x: targetX, y: targetY })}
      markerEnd={markerEnd}
      interactionWidth={0}
    />
  );
}

const NODE_TYPES = { block: BlockBox };
const EDGE_TYPES = { link: LinkLine };

function Canvas({ blocks, markOf, onSelect }: GraphProps) {
  const { setViewport, zoomIn, zoomOut } = useReactFlow();
  const width = useStore((state) => state.width);
  const height = useStore((state) => state.height);
  const space = { width: width - 2 * MARGIN, height: height - 2 * MARGIN };
  const layout = bestFit(
    useMemo(() => layOutBothWays(blocks), [blocks]),
    space,
  );
  const { across } = layout;

  const zoom = Math.max(SMALLEST_ZOOM, zoomToFit(layout, space));
  const [x, y] = [(width - layout.width * zoom) / 2, (height - layout.height * zoom) / 2];
  const fit = useCallback(() => void setViewport({ x, y, zoom }), [setViewport, x, y, zoom]);
  useEffect(fit, [fit]);

  const nodes = layout.nodes.map(({ block, ...position }): BlockNode => ({
    id: block.name,
    type: 'block',
    position,
    ...NODE,
    // Given here so that edges need no measuring, which would hide them for a moment at each update.
    handles: [
      across
        ? { type: 'target', position: Position.Left, x: 0, y: NODE.height / 2 }
        : { type: 'target', position: Position.Top, x: NODE.width / 2, y: 0 },
      across
        ? { type: 'source', position: Position.Right, x: NODE.width, y: NODE.height / 2 }
        : { type: 'source', position: Position.Bottom, x: NODE.width / 2, y: NODE.height },
    ],
    data: { block, across, mark: markOf(block.name), onSelect: () => onSelect(block.name) },
  }));
  const edges = layout.edges.map(({ source, target, encloses, bends }): LinkEdge => ({
    id: `${source} ${target}`,
    type: 'link',
    source,
    target,
    className: encloses ? 'encloses' : undefined,
    ariaLabel: encloses ? `${target} is inside ${source}` : `${target} waits for ${source}`,
    data: { bends, across },
  }));

  return (
    <ReactFlow
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      minZoom={SMALLEST_ZOOM}
      nodesDraggable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      zoomOnScroll={false}
      zoomOnDoubleClick={false}
      preventScrolling={false}
      panActivationKeyCode={null}
      deleteKeyCode={null}
      disableKeyboardA11y
      attributionPosition="bottom-left"
    >
      <Background gap={16} color="var(--line-strong)" />
      <Panel position="bottom-right" className="graph-controls">
        <IconButton icon={Plus} label="Zoom in" onClick={() => void zoomIn()} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => void zoomOut()} />
        <IconButton icon={Maximize} label="Fit to view" onClick={fit} />
      </Panel>
    </ReactFlow>
  );
}

export default function GraphCanvas(props: GraphProps) {
  return (
    <ReactFlowProvider>
      <Canvas {...props} />
    </ReactFlowProvider>
  );
}
