import { Plus, Sparkles, Trash2, Upload } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { type Outcome, shorten } from '@/lib/faults';
import { Button } from '../ui/button';
import { Confirm, Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { FaultList, useAttempt } from '../ui/faults';
import { CONTROL } from '../ui/form';
import { Grid, type GridColumn, type Selection } from '../ui/grid';
import { Notice } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { ImportDialog, type Subject } from './import-dialog';
import { usePastedCells } from './use-pasted-cells';

/** Absent for a user who may only read. */
export interface Editing {
  save(input: unknown, id?: string): Promise<Outcome<unknown>>;
  remove(ids: string[]): Promise<Outcome<unknown>>;
}

export interface RecordFormProps<Row> {
  /** Absent for a new one. */
  record?: Row;
  save(input: unknown): Promise<Outcome<unknown>>;
  onClose(): void;
}

interface Props<Row> {
  subject: Subject;
  rows: Row[];
  columns: GridColumn<Row>[];
  summary: string;
  editing?: Editing;
  loadDemo?(): Promise<Outcome>;
  RecordForm(props: RecordFormProps<Row>): ReactNode;
  /** Gets the rows to act on: the selected ones, or else all that the search shows. */
  footer?(rows: Row[]): ReactNode;
}

/** The screen that orders and coils share: search, select, add, edit, delete and import. */
export function RegisterScreen<Row extends { id: string }>({
  subject,
  rows,
  columns,
  summary,
  editing,
  loadDemo,
  RecordForm,
  footer,
}: Props<Row>): ReactNode {
  const t = useTranslations();
  const [search, setSearch] = useState('');
  const [selection, setSelection] = useState<Selection>({});
  const [open, setOpen] = useState<'import' | 'delete' | { record?: Row }>();
  const demo = useAttempt();
  const shown = useMatching(rows, columns, useDeferredValue(search));
  const selected = useMemo(() => rows.filter((row) => selection[row.id] === true), [rows, selection]);
  const hidden = selected.length - shown.filter((row) => selection[row.id] === true).length;
  const [pasted, setPasted] = useState<{ cells: string }>();
  const close = (): void => {
    setOpen(undefined);
    setPasted(undefined);
  };
  usePastedCells(editing !== undefined && (open === undefined || open === 'import'), (cells) => {
    setPasted({ cells });
    setOpen('import');
  });

  const addButtons = editing && (
    <>
      <Button icon={Upload} look={rows.length > 0 ? 'plain' : 'primary'} onClick={() => setOpen('import')}>
        {t('import.open')}
      </Button>
      <Button icon={Plus} onClick={() => setOpen({})}>
        {t(`${subject}.add`)}
      </Button>
    </>
  );

  return (
    <>
      <PageHeader title={t(`pages.${subject}`)} summary={rows.length > 0 && summary}>
        {selected.length > 0 && (
          <>
            <Button look="quiet" onClick={() => setSelection({})}>
              {t('grid.clear')}
            </Button>
            <Button icon={Trash2} onClick={() => setOpen('delete')}>
              {t('grid.delete', { count: selected.length })}
            </Button>
          </>
        )}
        {rows.length > 0 && (
          <>
            <input
              type="search"
              aria-label={t('grid.search')}
              placeholder={t('grid.search')}
              value={search}
              onChange={(event) => setSearch(event.target.value)}
              className={CONTROL}
            />
            {addButtons}
          </>
        )}
      </PageHeader>
      <FaultList faults={demo.faults} />
      {hidden > 0 && <Notice tone="warn">{t('grid.hidden', { count: hidden })}</Notice>}

      {rows.length > 0 ? (
        <>
          <Grid<Row>
            label={t(`pages.${subject}`)}
            rows={shown}
            columns={columns}
            selection={editing && [selection, setSelection]}
            onOpen={editing && ((record) => setOpen({ record }))}
          />
          {footer?.(selected.length > 0 ? selected : shown)}
        </>
      ) : (
        <EmptyState title={t(`${subject}.empty`)} text={t(editing ? `${subject}.emptyText` : 'common.plannersEnter')}>
          {addButtons}
          {loadDemo && (
            <Button icon={Sparkles} busy={demo.busy} onClick={() => demo.run(loadDemo)}>
              {t('demo.load')}
            </Button>
          )}
        </EmptyState>
      )}

      {open === 'import' && <ImportDialog subject={subject} pasted={pasted} onClose={close} />}
      {editing && open === 'delete' && (
        <Confirm
          title={t(`${subject}.deleteTitle`, { count: selected.length })}
          text={t('grid.deleteText', { names: shorten(selected.map(({ id }) => id).join(', ')) })}
          label={t('common.delete')}
          action={() => editing.remove(selected.map(({ id }) => id))}
          onDone={() => {
            setSelection({});
            close();
          }}
          onClose={close}
        />
      )}
      {editing && typeof open === 'object' && (
        <Dialog
          title={open.record ? t(`${subject}.edit`, { id: open.record.id }) : t(`${subject}.add`)}
          onClose={close}
        >
          <RecordForm record={open.record} save={(input) => editing.save(input, open.record?.id)} onClose={close} />
        </Dialog>
      )}
    </>
  );
}

/** Rows in which every word of the search appears in some column. A number must match a number in full, so `2` does not find `1.2`. */
function useMatching<Row>(rows: Row[], columns: GridColumn<Row>[], search: string): Row[] {
  return useMemo(() => {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (value: string | number | null, word: string): boolean =>
      typeof value === 'number' ? value === Number(word) : (value?.toLowerCase().includes(word) ?? false);
    return words.length === 0
      ? rows
      : rows.filter((row) => words.every((word) => columns.some((column) => matches(column.value(row), word))));
  }, [rows, columns, search]);
}
