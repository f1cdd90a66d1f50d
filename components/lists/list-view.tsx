import { Funnel } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { EXPORT_FORMATS } from '@/lib/files/sheets/output';
import { withQuery } from '../api';
import { Button } from '../ui/button';
import { DownloadMenu } from '../ui/download-menu';
import { FaultList } from '../ui/faults';
import { CONTROL } from '../ui/form';
import { Grid, type GridProps } from './grid';
import { QueryInput } from './query-input';

interface Props<Row> extends Omit<GridProps<Row>, 'filtering'> {
  /** The list's name under /api/v1/export. */
  exportAs: string;
  /** Beside the search box, and at the toolbar's far end. */
  views?: ReactNode;
  actions?: ReactNode;
}

/** A grid with its search, filters and export. */
export function ListView<Row extends { id: string }>({ exportAs, views, actions, ...grid }: Props<Row>): ReactNode {
  const t = useTranslations('grid');
  const { list, columns, change, selection: [selected] = [] } = grid;
  const filtered = columns.filter(({ name, sortOnly }) => !sortOnly && list.query[name]);
  const [asked, setAsked] = useState(false);
  const filtering = asked || filtered.length > 0;
  const toggleFilters = (): void => {
    setAsked(!filtering);
    change(Object.fromEntries(filtered.map(({ name }) => [name, undefined])));
  };
  const offers = EXPORT_FORMATS.map((format) => ({
    label: t(`formats.${format}`),
    // A selection may reach beyond what the search now shows.
    path: withQuery(`export/${exportAs}`, { ...(selected?.size ? { sort: list.query.sort } : list.query), format }),
    body: selected?.size ? { ids: [...selected] } : undefined,
  }));
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <QueryInput
          type="search"
          aria-label={t('search')}
          placeholder={t('search')}
          value={list.query.q ?? ''}
          onValue={(q) => change({ q })}
          className={CONTROL}
        />
        {views}
        <Button icon={Funnel} aria-expanded={filtering} onClick={toggleFilters}>
          {t(filtering ? 'clearFilters' : 'filter')}
        </Button>
        <span className="flex-1" />
        {actions}
        <DownloadMenu
          label={selected?.size ? t('exportSome', { count: selected.size }) : t('export')}
          offers={offers}
        />
      </div>
      <FaultList faults={list.faults} />
      <Grid {...grid} filtering={filtering} />
    </>
  );
}
