import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { SlitCoil, SlittingPlan } from '@/lib/mill/plan';
import type { FloorCoil, PlanView } from '@/lib/server/views/plans';
import { sendApi } from '../api';
import { Button } from '../ui/button';
import { Confirm, Dialog } from '../ui/dialog';
import { Form, NumberField, TextField } from '../ui/form';
import { Badge } from '../ui/notice';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { Table, type TableColumn } from '../ui/table';
import { TraceLink } from '../ui/text-link';

type Row = FloorCoil & { coil: SlitCoil; material: string };

const ROWS_AT_FIRST = 12;

/** The coils of an approved plan, to be ticked off as they are slit. */
export function FloorPanel({
  plan,
  result,
  onChange,
}: {
  plan: PlanView;
  result: SlittingPlan;
  onChange?(plan: PlanView): void;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [open, setOpen] = useState<{ slit: Row } | { reverse: Row } | { all: true }>();
  const [showAll, setShowAll] = useState(false);
  const planned = result.groups.flatMap(({ grade, thickness, coils }) =>
    coils.map((coil) => ({ coil, material: `${grade} · ${q.mm(thickness)}` })),
  );
  const rows: Row[] = plan.floor.map((floor) => ({ ...floor, ...planned[floor.sequence - 1] }));
  if (rows.length === 0) return null;
  const waiting = rows.filter(({ slitAt }) => slitAt === null);
  // A long plan shows the stretch that the slitter has reached.
  const from = showAll ? 0 : Math.max(0, Math.min(rows.indexOf(waiting[0]) - 2, rows.length - ROWS_AT_FIRST));
  const shown = showAll ? rows : rows.slice(from, from + ROWS_AT_FIRST);
  const close = (): void => setOpen(undefined);
  const done = (next: PlanView): void => {
    onChange?.(next);
    close();
  };
  const action: TableColumn<Row> = {
    header: t('floor.action'),
    hideHeader: true,
    numeric: true,
    cell: (row) => {
      const name = row.slitAt ? 'reverse' : 'record';
      return (
        <Button
          look={row.slitAt ? 'quiet' : 'plain'}
          className="h-7!"
          aria-label={t(`floor.${name}Title`, { coil: row.coil.id })}
          onClick={() => setOpen(row.slitAt ? { reverse: row } : { slit: row })}
        >
          {t(`floor.${name}`)}
        </Button>
      );
    },
  };
  return (
    <Panel
      title={t('floor.title')}
      note={t('floor.progress', { slit: rows.length - waiting.length, coils: planned.length })}
      className="print:hidden"
    >
      <Table
        label={t('floor.title')}
        rows={shown}
        rowKey={({ sequence }) => String(sequence)}
        columns={[
          { header: t('papers.number'), numeric: true, cell: ({ sequence }) => sequence },
          { header: t('fields.coil'), cell: ({ coil }) => <TraceLink name={coil.id} /> },
          {
            header: t('fields.heat'),
            cell: ({ heat, coil }) => heat ?? (coil.toBuy && <Badge tone="info">{t('chart.toBuy')}</Badge>),
          },
          { header: t('papers.setupNumber'), cell: ({ material, coil }) => `${material} · ${coil.setup}` },
          { header: t('fields.weightKg'), numeric: true, cell: ({ coil }) => q.kg(coil.steel.consumedKg) },
          { header: t('steel.plannedScrapKg'), numeric: true, cell: ({ coil }) => q.kg(coil.steel.scrapKg) },
          {
            header: t('steel.weighedScrapKg'),
            numeric: true,
            cell: ({ weighedScrapKg }) => weighedScrapKg !== null && q.kg(weighedScrapKg),
          },
          {
            header: t('floor.slitAt'),
            cell: ({ slitAt }) =>
              slitAt ? q.moment(slitAt) : <Badge tone="warn">{t('coils.statuses.reserved')}</Badge>,
          },
          ...(onChange ? [action] : []),
        ]}
      />
      <div className="flex justify-end gap-2 empty:hidden">
        {shown.length < rows.length && (
          <Button look="quiet" onClick={() => setShowAll(true)}>
            {t('floor.showAll', { count: rows.length })}
          </Button>
        )}
        {onChange && waiting.length > 1 && (
          <Button onClick={() => setOpen({ all: true })}>{t('floor.recordAll', { count: waiting.length })}</Button>
        )}
      </div>

      {open && 'slit' in open && (
        <Dialog title={t('floor.recordTitle', { coil: open.slit.coil.id })} onClose={close}>
          <p className="text-muted">{t('floor.recordText')}</p>
          <Form<PlanView>
            submit={async ({ text, number }) => {
              const outcome = await sendApi<PlanView>('POST', `plans/${plan.id}/slit`, {
                coils: [{ sequence: open.slit.sequence, weighedScrapKg: number('weighedScrapKg'), heat: text('heat') }],
              });
              return outcome.ok
                ? outcome
                : {
                    ok: false,
                    faults: outcome.faults.map((fault) => ({ ...fault, field: fault.field?.replace('coils.0.', '') })),
                  };
            }}
            onDone={done}
            label={t('floor.record')}
            extra={<Button onClick={close}>{t('common.cancel')}</Button>}
          >
            <div className="grid gap-3 sm:grid-cols-2">
              <NumberField
                name="weighedScrapKg"
                label={t('fields.weighedScrapKg')}
                placeholder={t('floor.ifKnown')}
                hint={t('floor.planned', { weight: q.kg(open.slit.coil.steel.scrapKg) })}
              />
              <TextField
                name="heat"
                label={t('fields.heat')}
                initial={open.slit.heat}
                placeholder={t('floor.ifKnown')}
                hint={t('floor.heatHint')}
              />
            </div>
          </Form>
        </Dialog>
      )}
      {open && 'all' in open && (
        <Confirm<PlanView>
          title={t('floor.recordAll', { count: waiting.length })}
          text={t('floor.recordAllText')}
          label={t('floor.record')}
          look="primary"
          action={() =>
            sendApi('POST', `plans/${plan.id}/slit`, { coils: waiting.map(({ sequence }) => ({ sequence })) })
          }
          onDone={done}
          onClose={close}
        />
      )}
      {open && 'reverse' in open && (
        <Confirm<PlanView>
          title={t('floor.reverseTitle', { coil: open.reverse.coil.id })}
          text={t('floor.reverseText')}
          label={t('floor.reverse')}
          action={() => sendApi('POST', `plans/${plan.id}/reverse`, { sequence: open.reverse.sequence })}
          onDone={done}
          onClose={close}
        />
      )}
    </Panel>
  );
}
