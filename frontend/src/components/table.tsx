import type { ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ReactNode;
  /** `main` takes the spare width, `detail` is left out on narrow screens, `actions` has no visible title. */
  kind?: 'main' | 'detail' | 'actions';
  numeric?: boolean;
}

interface TableProps<Row> {
  label: string;
  rows: Row[];
  keyOf: (row: Row) => string | number;
  columns: (Column<Row> | false)[];
}

/** A list of things. A link with the class `row-link` makes its whole row clickable. */
export function Table<Row>({ label, rows, keyOf, columns }: TableProps<Row>) {
  const shown = columns.filter((column) => column !== false);
  return (
    <div className="panel">
      <table className="list" aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ title, kind, numeric }) => (
              <th key={title} data-kind={kind} data-numeric={numeric}>
                {kind === 'actions' ? <span className="visually-hidden">{title}</span> : title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)}>
              {shown.map(({ title, kind, numeric, cell }) => (
                <td key={title} data-kind={kind} data-numeric={numeric}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
