import { lazy, Suspense } from 'react';
import { Loading } from '@/components/loaded';
import type { GraphProps } from './graph-canvas';

const GraphCanvas = lazy(() => import('./graph-canvas'));

/** A report's DAG. It fills its parent, and its code is fetched when first shown. */
export function BlockGraph(props: GraphProps) {
  return (
    <section className="graph" aria-label="Graph">
      {props.blocks.length === 0 ? (
        <p className="placeholder">Blocks appear here, linked by what they use from each other.</p>
      ) : (
        <Suspense fallback={<Loading />}>
          <GraphCanvas {...props} />
        </Suspense>
      )}
    </section>
  );
}
