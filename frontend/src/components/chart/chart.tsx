import { lazy, Suspense } from 'react';
import { Loading } from '@/components/loaded';
import './chart.css';
import { heightOf } from './figure';
import { type ChartSpec, exactly, numbersOf, type Series, shareOf } from './spec';

export type { ChartSpec };

const Plot = lazy(() => import('./plot'));

function Swatch({ index }: { index: number }) {
  return <span className="chart-swatch" style={{ background: `var(--series-${index})` }} />;
}

function Slices({ slices }: { slices: Series }) {
  return (
    <table className="chart-slices" aria-label={slices.name}>
      <tbody>
        {slices.y.map((number, index) => (
          <tr key={index}>
            <th scope="row">
              <Swatch index={index} />
              {slices.x[index]?.toString()}
            </th>
            <td>{number === null ? <span className="muted">no value</span> : exactly(number)}</td>
            <td className="muted">{number !== null && shareOf(number, slices)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Drawing({ spec }: { spec: ChartSpec }) {
  const numbers = numbersOf(spec.series);
  const slices = spec.kind === 'pie' ? spec.series[0] : undefined;
  if (numbers.length === 0) return <p className="placeholder">No data to show</p>;
  if (slices && numbers.every((number) => number === 0))
    return <p className="placeholder">Every value is zero</p>;
  return (
    <div className="chart-drawing" data-kind={spec.kind}>
      <div className="chart-plot" role="img" aria-label={spec.description} style={{ height: heightOf(spec) }}>
        <Suspense fallback={<Loading />}>
          <Plot spec={spec} />
        </Suspense>
      </div>
      {slices && <Slices slices={slices} />}
    </div>
  );
}

/** A chart with its title and legend, as wide as its parent. Plotly is fetched when first needed. */
export function Chart({ spec }: { spec: ChartSpec }) {
  return (
    <figure className="chart">
      {spec.title && <figcaption>{spec.title}</figcaption>}
      {spec.legend && (
        <ul className="chart-legend" aria-label="Series">
          {spec.series.map(({ name }, index) => (
            <li key={name}>
              <Swatch index={index} />
              {name}
            </li>
          ))}
        </ul>
      )}
      <Drawing spec={spec} />
    </figure>
  );
}
