import { ChevronDown, ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { GroupPlan } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { Table } from '../ui/table';
import { PatternChart } from './pattern-chart';
import { StripChip, stripKeysOf } from './strip-keys';

const COILS_NAMED = 6;

/** One material group: its pattern chart, and what each order gets. */
export function GroupPanel({
  group,
  startsOpen,
  canProve,
}: {
  group: GroupPlan;
  startsOpen: boolean;
  canProve: boolean;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [open, setOpen] = useState(startsOpen);
  const { grade, thickness, coils, setups, steel, objective } = group;
  const title = `${grade} · ${q.mm(thickness)}`;
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <section aria-label={title} className="flex flex-col gap-3 rounded-lg border border-line bg-surface p-4">
      <div className="flex flex-wrap items-center justify-between gap-x-4">
        <h2 className="font-semibold text-[0.9375rem]">
          <button type="button" aria-expanded={open} onClick={() => setOpen(!open)} className="flex items-center gap-1">
            <Chevron className="size-4 text-muted print:hidden" aria-hidden />
            {title}
          </button>
        </h2>
        <p className="text-muted">
          {t('plan.groupFacts', {
            coils: coils.length,
            setups,
            weight: q.tonnes(steel.consumedKg),
            yield: q.percent(yieldOf(steel)),
          })}{' '}
          {canProve && objective && objective.lowerBound >= objective.value && (
            <Badge tone="good">{t('plan.proven')}</Badge>
          )}
        </p>
      </div>
      {open && <GroupDetail group={group} title={title} />}
    </section>
  );
}

function GroupDetail({ group, title }: { group: GroupPlan; title: string }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const keys = stripKeysOf(group);
  const coilNames = (ids: string[]): string =>
    ids.length > COILS_NAMED
      ? t('plan.andMore', { names: ids.slice(0, COILS_NAMED - 1).join(', '), count: ids.length - COILS_NAMED + 1 })
      : ids.join(', ');
  return (
    <>
      <PatternChart group={group} keys={keys} />
      <Table
        label={t('plan.ordersOf', { group: title })}
        rows={group.orders.toSorted((a, b) => b.stripWidth - a.stripWidth)}
        rowKey={({ id }) => id}
        rowClass={(order) => order.plannedMetres < order.neededMetres && 'bg-warn-soft'}
        columns={[
          { header: t('plan.key'), cell: (order) => <StripChip stripKey={keys.get(order.stripWidth)} /> },
          {
            header: t('fields.order'),
            cell: (order) => (
              <span className="whitespace-nowrap font-medium" title={order.customer ?? undefined}>
                {order.id}
              </span>
            ),
          },
          { header: t('orders.product'), cell: (order) => order.product },
          { header: t('fields.stripWidth'), numeric: true, cell: (order) => q.mm(order.stripWidth) },
          { header: t('plan.needs'), numeric: true, cell: (order) => q.metres(order.neededMetres) },
          {
            header: t('plan.gets'),
            numeric: true,
            cell: (order) => q.metres(order.plannedMetres + order.surplusMetres),
          },
          {
            header: t('plan.difference'),
            numeric: true,
            cell: ({ neededMetres, plannedMetres, surplusMetres }) =>
              plannedMetres < neededMetres ? (
                <b className="text-warn">{t('plan.short', { length: q.metres(neededMetres - plannedMetres) })}</b>
              ) : (
                `+${q.percent(surplusMetres / neededMetres)}`
              ),
          },
          {
            header: t('plan.fromCoils'),
            cell: (order) => (
              <span className="text-muted" title={order.coils.join(', ')}>
                <span className="print:hidden">{coilNames(order.coils)}</span>
                <span className="hidden print:inline">{order.coils.join(', ')}</span>
              </span>
            ),
          },
        ]}
      />
    </>
  );
}
