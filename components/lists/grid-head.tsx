import { clsx } from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { ListQuery } from '@/lib/server/lists/page';
import { CONTROL } from '../ui/form';
import { type GridColumn, widthOf } from './columns';
import { QueryInput } from './query-input';
import type { ChangeQuery } from './use-query';

export const CHECK_WIDTH = 36;
const FILTER = clsx(CONTROL, 'h-7! w-full px-1! font-normal');

interface Props<Row> {
  columns: GridColumn<Row>[];
  query: ListQuery;
  change: ChangeQuery;
  filtering: boolean;
  /** The box that selects all, in a grid that has a selection. */
  check?: ReactNode;
}

export function GridHead<Row>({ columns, query, change, filtering, check }: Props<Row>): ReactNode {
  return (
    <thead className="sticky top-0 z-10 bg-raised">
      <tr aria-rowindex={1}>
        {check && (
          <th scope="col" style={{ width: CHECK_WIDTH }}>
            {check}
          </th>
        )}
        {columns.map(({ name, header, numeric, width, entry }) => {
          const direction = query.sort === name ? 'ascending' : query.sort === `-${name}` ? 'descending' : undefined;
          const Arrow = direction === 'ascending' ? ArrowUp : ArrowDown;
          const look = clsx(
            'flex min-h-9 w-full items-center gap-1 px-2 font-medium text-muted text-xs -outline-offset-2',
            numeric ? 'flex-row-reverse text-right' : 'text-left',
          );
          const next = { ascending: `-${name}`, descending: undefined, none: name }[direction ?? 'none'];
          return (
            <th
              key={name}
              scope="col"
              style={{ width: widthOf({ header, width }) }}
              aria-sort={direction}
              className="p-0"
            >
              {entry ? (
                <button type="button" onClick={() => change({ sort: next })} className={clsx(look, 'hover:text-ink')}>
                  {header}
                  {direction && <Arrow className="size-3 shrink-0" aria-hidden />}
                </button>
              ) : (
                <span className={look}>{header}</span>
              )}
            </th>
          );
        })}
      </tr>
      {filtering && (
        <tr>
          {check && <td />}
          {columns.map((column) => (
            <td key={column.name} className="px-1 pb-1.5">
              {!column.sortOnly && (
                <Filter
                  column={column}
                  value={query[column.name] ?? ''}
                  onValue={(value) => change({ [column.name]: value })}
                />
              )}
            </td>
          ))}
        </tr>
      )}
    </thead>
  );
}

function Filter<Row>({
  column: { header, entry },
  value,
  onValue,
}: {
  column: GridColumn<Row>;
  value: string;
  onValue(value: string): void;
}): ReactNode {
  const t = useTranslations('grid');
  const label = t('filterBy', { column: header });
  if (!entry) return null;
  if (typeof entry === 'string')
    return (
      <QueryInput
        aria-label={label}
        title={t(`hints.${entry}`)}
        placeholder={t(`examples.${entry}`)}
        value={value}
        onValue={onValue}
        className={FILTER}
      />
    );
  return (
    <select aria-label={label} value={value} onChange={(event) => onValue(event.target.value)} className={FILTER}>
      {[['', t('any')], ...entry].map(([option, name]) => (
        <option key={option} value={option}>
          {name}
        </option>
      ))}
    </select>
  );
}
