import { clsx } from 'clsx';
import type { ReactNode } from 'react';

export interface TableColumn<Row> {
  header: string;
  /** For a column of buttons, whose header is for screen readers alone. */
  hideHeader?: boolean;
  cell(row: Row): ReactNode;
  numeric?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: TableColumn<Row>[];
  rowKey(row: Row): string;
  rowClass?(row: Row): string | false;
  /** Scrolls within a limited height. */
  tall?: boolean;
}

/** A short table, shown whole. For long lists that are sorted and selected, see Grid. */
export function Table<Row>({ label, rows, columns, rowKey, rowClass, tall }: Props<Row>): ReactNode {
  const align = ({ numeric }: TableColumn<Row>): string =>
    numeric ? 'whitespace-nowrap text-right tabular-nums' : 'text-left';
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard
    <div className={clsx('relative overflow-auto', tall && 'max-h-96')} tabIndex={0}>
      <table aria-label={label} className="w-full">
        <thead>
          <tr className="text-muted text-xs">
            {columns.map((column) => (
              <th key={column.header} scope="col" className={clsx('px-2 py-1.5 font-medium', align(column))}>
                <span className={column.hideHeader ? 'sr-only' : undefined}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={rowKey(row)} className={clsx('border-line border-t', rowClass?.(row))}>
              {columns.map((column) => (
                <td key={column.header} className={clsx('px-2 py-1', align(column))}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
