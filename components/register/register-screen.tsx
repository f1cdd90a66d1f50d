import { PencilLine, Plus, Sparkles, Trash2, Upload } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { type Outcome, shorten } from '@/lib/faults';
import type { Subject } from '@/lib/files/sheets/choices';
import type { ListPage } from '@/lib/server/lists/page';
import type { Items } from '@/lib/server/views/registers';
import { callApi, sendApi } from '../api';
import type { GridColumn, Options } from '../lists/columns';
import { ListView } from '../lists/list-view';
import { type List, useList } from '../lists/use-list';
import { useQuery } from '../lists/use-query';
import { Button } from '../ui/button';
import { Confirm, Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { FaultList, useAttempt } from '../ui/faults';
import { CONTROL } from '../ui/form';
import { PageHeader } from '../ui/page';
import { BulkEdit } from './bulk-edit';
import { ImportDialog } from './import-dialog';
import { usePastedCells } from './use-pasted-cells';
import { useRecordSaver } from './use-record-saver';

export interface RecordFormProps<Row> {
  /** Absent for a new one. */
  record?: Row;
  save(draft: Record<string, unknown>): Promise<Outcome<unknown>>;
  onClose(): void;
}

export interface RegisterAccess {
  isEmpty: boolean;
  canEdit: boolean;
  loadDemo?(): Promise<Outcome>;
}

interface Props<Name extends Subject, Row = Items[Name]> extends RegisterAccess {
  subject: Name;
  columns: GridColumn<Row>[];
  /** Values of the status filter. The first is shown unless the address names another. */
  views?: Options;
  summary(total: number, sums: Record<string, number>): string;
  RecordForm(props: RecordFormProps<Row>): ReactNode;
  footer?(list: List<Row>, selected: Set<string>): ReactNode;
}

/** The screen that the four registers share: search, filter, select, add, edit, delete, import and export. */
export function RegisterScreen<Name extends Subject>({
  subject,
  columns,
  views,
  summary,
  isEmpty,
  canEdit,
  loadDemo,
  RecordForm,
  footer,
}: Props<Name>): ReactNode {
  type Row = Items[Name];
  const t = useTranslations();
  const about = useTranslations(subject as Subject);
  const router = useRouter();
  const [query, change] = useQuery();
  const view = query.status ?? views?.[0][0];
  const list = useList<Row>(subject, { ...query, ...(view && { status: view === 'all' ? '' : view }) });
  const saver = useRecordSaver(list);
  const [selected, select] = useState(new Set<string>());
  const [open, setOpen] = useState<'import' | 'delete' | 'bulk' | { record?: Row }>();
  const [pasted, setPasted] = useState<Blob>();
  const demo = useAttempt();
  const close = (): void => {
    setOpen(undefined);
    setPasted(undefined);
  };
  const changed = (): void => {
    list.reload();
    // Only when the page must turn from empty to full or back, since a search typed during a refresh can be lost.
    void callApi<ListPage<Row>>(`${subject}?limit=0`).then((outcome) => {
      if (outcome.ok && (outcome.value.total === 0) !== isEmpty) router.refresh();
    });
  };
  usePastedCells(canEdit && (open === undefined || open === 'import'), (cells) => {
    setPasted(new Blob([cells]));
    setOpen('import');
  });

  const addButtons = canEdit && (
    <>
      <Button icon={Upload} look={isEmpty ? 'primary' : 'plain'} onClick={() => setOpen('import')}>
        {t('import.open')}
      </Button>
      <Button icon={Plus} onClick={() => setOpen({})}>
        {about('add')}
      </Button>
    </>
  );
  const selectionButtons = selected.size > 0 && (
    <>
      <Button look="quiet" onClick={() => select(new Set())}>
        {t('grid.clear')}
      </Button>
      <Button icon={PencilLine} onClick={() => setOpen('bulk')}>
        {t('grid.change', { count: selected.size })}
      </Button>
      <Button icon={Trash2} onClick={() => setOpen('delete')}>
        {t('grid.delete', { count: selected.size })}
      </Button>
    </>
  );
  const viewChoice = views && (
    <select
      aria-label={t('grid.show')}
      value={view}
      onChange={(event) => change({ status: event.target.value })}
      className={CONTROL}
    >
      {[...views, ['all', t('grid.all')]].map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );

  return (
    <>
      <PageHeader
        title={t(`pages.${subject as Subject}`)}
        summary={!isEmpty && (list.total === undefined ? '\u00a0' : summary(list.total, list.sums))}
      >
        {!isEmpty && addButtons}
      </PageHeader>
      <FaultList faults={demo.faults} />
      {isEmpty ? (
        <EmptyState title={about('empty')} text={canEdit ? about('emptyText') : t('common.plannersEnter')}>
          {addButtons}
          {loadDemo && (
            <Button icon={Sparkles} busy={demo.busy} onClick={() => demo.run(loadDemo, list.reload)}>
              {t('demo.load')}
            </Button>
          )}
        </EmptyState>
      ) : (
        <>
          <ListView<Row>
            label={t(`pages.${subject as Subject}`)}
            exportAs={subject}
            list={list}
            columns={columns}
            change={change}
            views={viewChoice}
            actions={selectionButtons}
            selection={canEdit ? [selected, select] : undefined}
            onOpen={canEdit ? (record) => setOpen({ record }) : undefined}
            onEdit={canEdit ? (row, field, value) => saver(row, { [field]: value }) : undefined}
          />
          {footer?.(list, selected)}
        </>
      )}

      {open === 'import' && <ImportDialog subject={subject} pasted={pasted} onImported={changed} onClose={close} />}
      {open === 'bulk' && (
        <BulkEdit subject={subject} columns={columns} ids={[...selected]} onDone={changed} onClose={close} />
      )}
      {open === 'delete' && (
        <Confirm
          title={about('deleteTitle', { count: selected.size })}
          text={t(subject === 'strips' ? 'strips.deleteText' : 'grid.deleteText', {
            names: shorten([...selected].slice(0, 30).join(', ')),
          })}
          label={t('common.delete')}
          action={() => sendApi('DELETE', subject, { ids: [...selected] })}
          onDone={() => {
            select(new Set());
            changed();
            close();
          }}
          onClose={close}
        />
      )}
      {typeof open === 'object' && (
        <Dialog title={open.record ? about('edit', { id: open.record.id }) : about('add')} onClose={close}>
          <RecordForm
            record={open.record}
            save={(draft) =>
              open.record ? saver(open.record, draft) : sendApi('POST', subject, draft).finally(changed)
            }
            onClose={close}
          />
        </Dialog>
      )}
    </>
  );
}
