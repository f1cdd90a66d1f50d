import {
  type ColumnDef,
  createSortedRowModel,
  type RowSelectionState,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { clsx } from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useLocale, useTranslations } from 'next-intl';
import { type Dispatch, type KeyboardEvent, type ReactNode, type SetStateAction, useMemo, useRef } from 'react';

export interface GridColumn<Row> {
  header: string;
  /** What the column is sorted and searched by. */
  value(row: Row): string | number | null;
  /** For a column that is not sorted by its value. */
  rank?(row: Row): number;
  /** The value itself when absent. */
  cell?(row: Row): ReactNode;
  numeric?: boolean;
  /** In pixels, before the grid shares out spare room. */
  width: number;
}

export type Selection = RowSelectionState;

interface Props<Row> {
  label: string;
  rows: Row[];
  /** The first column names the row, and opens it. */
  columns: GridColumn<Row>[];
  selection?: [Selection, Dispatch<SetStateAction<Selection>>];
  onOpen?(row: Row): void;
}

const ROW_HEIGHT = 32;
const CHECK_WIDTH = 36;
const features = tableFeatures({ rowSelectionFeature, rowSortingFeature, sortedRowModel: createSortedRowModel() });

/** A long list. Only the rows in view are drawn; the arrow keys move between them. */
export function Grid<Row extends { id: string }>({ label, rows, columns, selection, onOpen }: Props<Row>): ReactNode {
  const t = useTranslations('grid');
  const locale = useLocale();
  const definitions = useMemo(() => {
    const collator = new Intl.Collator(locale, { numeric: true });
    return columns.map(
      (column): ColumnDef<typeof features, Row> => ({
        id: column.header,
        accessorFn: (row) => (column.rank ?? column.value)(row) ?? undefined,
        sortUndefined: 'last',
        sortDescFirst: false,
        sortFn: (a, b, id) => {
          const [first, second] = [a.getValue<string | number>(id), b.getValue<string | number>(id)];
          return typeof first === 'number' ? first - Number(second) : collator.compare(first, String(second));
        },
      }),
    );
  }, [columns, locale]);
  const table = useTable({
    features,
    columns: definitions,
    data: rows,
    getRowId: (row) => row.id,
    ...(selection && { state: { rowSelection: selection[0] }, onRowSelectionChange: selection[1] }),
  });
  const sorted = table.getRowModel().rows;

  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: sorted.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 15,
    initialRect: { width: 1200, height: 800 },
  });
  const inView = virtual.getVirtualItems();

  return (
    <div ref={scroller} className="min-h-32 scroll-pt-9 overflow-auto rounded-lg border border-line bg-surface">
      <table
        aria-label={label}
        aria-rowcount={sorted.length + 1}
        onKeyDown={moveBetweenRows}
        className="w-full table-fixed"
        style={{ minWidth: columns.reduce((total, { width }) => total + width, CHECK_WIDTH) }}
      >
        <thead className="sticky top-0 z-10 bg-raised">
          <tr aria-rowindex={1}>
            {selection && (
              <th scope="col" style={{ width: CHECK_WIDTH }}>
                <Check
                  label={t('selectAll')}
                  checked={table.getIsAllRowsSelected()}
                  onChange={table.getToggleAllRowsSelectedHandler()}
                />
              </th>
            )}
            {table.getAllLeafColumns().map((column, index) => {
              const direction = column.getIsSorted();
              const Arrow = direction === 'asc' ? ArrowUp : ArrowDown;
              const { header, numeric, width } = columns[index];
              return (
                <th
                  key={header}
                  scope="col"
                  style={{ width }}
                  aria-sort={direction ? `${direction}ending` : undefined}
                  className="p-0"
                >
                  <button
                    type="button"
                    onClick={column.getToggleSortingHandler()}
                    className={clsx(
                      'flex min-h-9 w-full items-center gap-1 px-2 font-medium text-muted text-xs -outline-offset-2 hover:text-ink',
                      numeric ? 'flex-row-reverse text-right' : 'text-left',
                    )}
                  >
                    {header}
                    {direction && <Arrow className="size-3 shrink-0" aria-hidden />}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          <Spacer height={inView[0]?.start ?? 0} />
          {inView.map(({ index }) => {
            const row = sorted[index];
            const { original } = row;
            return (
              <tr
                key={row.id}
                aria-rowindex={index + 2}
                style={{ height: ROW_HEIGHT }}
                onDoubleClick={() => onOpen?.(original)}
                className={clsx('border-line border-t', row.getIsSelected() ? 'bg-accent-soft' : 'hover:bg-page')}
              >
                {selection && (
                  <td onDoubleClick={(event) => event.stopPropagation()}>
                    <Check
                      label={t('select', { id: row.id })}
                      checked={row.getIsSelected()}
                      onChange={row.getToggleSelectedHandler()}
                    />
                  </td>
                )}
                {columns.map(({ header, value, cell = value, numeric }, at) => {
                  const content = cell(original);
                  return (
                    <td
                      key={header}
                      title={typeof content === 'string' ? content : undefined}
                      className={clsx('truncate px-2', numeric && 'text-right tabular-nums')}
                    >
                      {at === 0 && onOpen ? (
                        <button
                          type="button"
                          onClick={() => onOpen(original)}
                          className="h-6 max-w-full truncate align-middle font-medium text-accent hover:underline"
                        >
                          {content}
                        </button>
                      ) : (
                        content
                      )}
                    </td>
                  );
                })}
              </tr>
            );
          })}
          <Spacer height={virtual.getTotalSize() - (inView.at(-1)?.end ?? 0)} />
        </tbody>
      </table>
      {rows.length === 0 && <p className="p-8 text-center text-muted">{t('noMatches')}</p>}
    </div>
  );
}

function Check({ label, ...input }: { label: string; checked: boolean; onChange(event: unknown): void }): ReactNode {
  return <input type="checkbox" aria-label={label} className="mx-auto block size-4 accent-accent" {...input} />;
}

function Spacer({ height }: { height: number }): ReactNode {
  return height > 0 && <tr style={{ height }} />;
}

function moveBetweenRows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const cell = (event.target as HTMLElement).closest('td');
  if (!step || !cell) return;
  const row = step > 0 ? cell.parentElement?.nextElementSibling : cell.parentElement?.previousElementSibling;
  event.preventDefault();
  row?.children[cell.cellIndex]?.querySelector<HTMLElement>('input, button, a')?.focus();
}
