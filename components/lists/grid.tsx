import { useVirtualizer } from '@tanstack/react-virtual';
import { clsx } from 'clsx';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { LINK } from '../ui/text-link';
import { CellEditor } from './cell-editor';
import { type GridColumn, widthOf } from './columns';
import { CHECK_WIDTH, GridHead } from './grid-head';
import { idsIn, type List } from './use-list';
import type { ChangeQuery } from './use-query';

export interface GridProps<Row> {
  label: string;
  list: List<Row>;
  /** The first column names the row, and opens it. */
  columns: GridColumn<Row>[];
  change: ChangeQuery;
  filtering: boolean;
  selection?: [Set<string>, (ids: Set<string>) => void];
  onOpen?(row: Row): void;
  /** Absent for a user who may only read. */
  onEdit?(row: Row, field: string, value: unknown): Promise<Outcome<unknown>>;
}

const ROW_HEIGHT = 32;
const PAGE_ROWS = 20;
const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-PAGE_ROWS, 0],
  PageDown: [PAGE_ROWS, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** A long list, of which only the rows in view are drawn. It takes the keys of a spreadsheet. */
export function Grid<Row extends { id: string }>({
  label,
  list,
  columns,
  change,
  filtering,
  selection,
  onOpen,
  onEdit,
}: GridProps<Row>): ReactNode {
  const t = useTranslations('grid');
  const { total = 0, show } = list;
  const [selected, select] = selection ?? [];
  const [cursor, setCursor] = useState({ row: 0, column: 0 });
  const [editing, setEditing] = useState<{ id: string; column: number; typed?: string }>();
  const scroller = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(false);
  const virtual = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 15,
    scrollPaddingEnd: 2.5 * ROW_HEIGHT,
    initialRect: { width: 1200, height: 800 },
  });
  const inView = virtual.getVirtualItems();
  const [first, last] = [inView[0]?.index ?? 0, inView.at(-1)?.index ?? 0];
  useEffect(() => show(first, last), [show, first, last]);
  // The cell may not be drawn until the grid has scrolled to it, so this is tried after every render.
  useEffect(() => {
    const cell = wantsFocus.current && scroller.current?.querySelector<HTMLElement>('[data-cursor]');
    if (!cell) return;
    wantsFocus.current = false;
    cell.focus();
  });

  const move = ([rows, across]: [number, number]): void => {
    const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));
    const next = { row: within(cursor.row + rows, total), column: within(cursor.column + across, columns.length) };
    wantsFocus.current = true;
    setCursor(next);
    virtual.scrollToIndex(next.row);
  };
  const toggle = (id: string): void => {
    const ids = new Set(selected);
    if (!ids.delete(id)) ids.add(id);
    select?.(ids);
  };
  const toggleAll = async (): Promise<void> => {
    const found = selected?.size ? undefined : await idsIn(list);
    select?.(new Set(found?.ok ? found.value.ids : []));
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>, row: Row | undefined, column: number): void => {
    const { key, ctrlKey, metaKey, altKey, currentTarget } = event;
    const editable = row && onEdit && columns[column].edits;
    if (ctrlKey || metaKey || altKey) return;
    if (STEPS[key]) move(STEPS[key]);
    else if (key === ' ' && row && select) toggle(row.id);
    else if (editable && (key === 'Enter' || key === 'F2' || key.length === 1))
      setEditing({ id: row.id, column, typed: key.length === 1 ? key : undefined });
    else if (key === 'Enter') currentTarget.querySelector<HTMLElement>('a, button')?.click();
    else return;
    event.preventDefault();
  };
  // Tab must find the grid even when the cursor's row has scrolled out of it.
  const tabRow = cursor.row >= first && cursor.row <= last ? cursor.row : first;

  const cellOf = (
    row: Row | undefined,
    index: number,
    { name, header, cell, numeric, entry, edits }: GridColumn<Row>,
    column: number,
  ): ReactNode => {
    const content = row && cell(row);
    const isEditing = row && editing?.id === row.id && editing.column === column;
    return (
      <td
        key={name}
        tabIndex={index === tabRow && column === cursor.column ? 0 : -1}
        data-cursor={(index === cursor.row && column === cursor.column) || undefined}
        title={typeof content === 'string' ? content : undefined}
        onFocus={() => setCursor({ row: index, column })}
        onKeyDown={(event) => onKeyDown(event, row, column)}
        onDoubleClick={() => row && (onEdit && edits ? setEditing({ id: row.id, column }) : onOpen?.(row))}
        className={clsx(
          'px-2 -outline-offset-2 focus:outline-2 focus:outline-accent',
          isEditing ? 'relative' : 'truncate has-[.inline-block]:text-clip',
          numeric && 'text-right tabular-nums',
        )}
      >
        {isEditing && entry && edits && onEdit ? (
          <CellEditor
            label={header}
            entry={entry}
            value={row[edits]}
            typed={editing.typed}
            save={(value) => onEdit(row, edits, value)}
            onClose={(step) => {
              setEditing((open) => (open === editing ? undefined : open));
              if (step) move(step);
            }}
          />
        ) : row && column === 0 && onOpen ? (
          <button
            type="button"
            tabIndex={-1}
            onClick={() => onOpen(row)}
            className={clsx('h-6 max-w-full truncate align-middle', LINK)}
          >
            {content}
          </button>
        ) : (
          content
        )}
      </td>
    );
  };

  return (
    <div ref={scroller} className="min-h-40 scroll-pt-20 overflow-auto rounded-lg border border-line bg-surface">
      <table
        aria-label={label}
        aria-rowcount={total + 1}
        aria-busy={list.loading}
        className="w-full table-fixed"
        style={{ minWidth: columns.reduce((all, column) => all + widthOf(column), CHECK_WIDTH) }}
      >
        <GridHead
          columns={columns}
          query={list.query}
          change={change}
          filtering={filtering}
          check={
            selected && (
              <Check
                label={t('selectAll')}
                checked={selected.size > 0 && selected.size >= total}
                onChange={toggleAll}
              />
            )
          }
        />
        <tbody>
          <Spacer height={inView[0]?.start ?? 0} />
          {inView.map(({ index }) => {
            const row = list.rowAt(index);
            const isSelected = row !== undefined && selected?.has(row.id) === true;
            return (
              <tr
                key={index}
                aria-rowindex={index + 2}
                style={{ height: ROW_HEIGHT }}
                className={clsx('border-line border-t', isSelected ? 'bg-accent-soft' : 'hover:bg-page')}
              >
                {selected && (
                  <td>
                    {row && (
                      <Check
                        label={t('select', { id: row.id })}
                        tabIndex={-1}
                        checked={isSelected}
                        onChange={() => toggle(row.id)}
                      />
                    )}
                  </td>
                )}
                {columns.map((column, at) => cellOf(row, index, column, at))}
              </tr>
            );
          })}
          <Spacer height={virtual.getTotalSize() - (inView.at(-1)?.end ?? 0)} />
        </tbody>
      </table>
      {total === 0 && list.faults.length === 0 && (
        <p className="p-8 text-center text-muted">{t(list.total === undefined ? 'loading' : 'noMatches')}</p>
      )}
    </div>
  );
}

function Check({
  label,
  ...input
}: {
  label: string;
  checked: boolean;
  tabIndex?: number;
  onChange(): void;
}): ReactNode {
  return <input type="checkbox" aria-label={label} className="mx-auto block size-4 accent-accent" {...input} />;
}

function Spacer({ height }: { height: number }): ReactNode {
  return height > 0 && <tr style={{ height }} />;
}
