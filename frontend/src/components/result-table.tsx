import './result-table.css';
import { showValue, type Value } from '@/lib/json';

export interface ResultColumn {
  name: string;
  type: string;
}

const NUMERIC = ['integer', 'decimal', 'float'];

/** Cells appear exactly as the database gave them: no rounding, grouping or change of zone. */
export function ResultTable({ columns, rows }: { columns: ResultColumn[]; rows: Value[][] }) {
  const classes = columns.map(({ type }) => (NUMERIC.includes(type) ? 'numeric' : undefined));
  return (
    <div className="result-table" role="group" aria-label="Rows" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ name, type }, column) => (
              <th key={column} className={classes[column]} title={type}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={classes[column]}>
                  {cell === null ? <span className="badge">null</span> : <div>{showValue(cell)}</div>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
