import { ChevronDown, ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { GroupPlan, SlittingPlan } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import { OrderOutcomes } from './order-outcomes';

/** In a plan of more coils than this, groups start folded. */
const COILS_SHOWN_AT_ONCE = 200;

interface Props {
  plan: SlittingPlan;
  group: GroupPlan;
  /** Its chart. */
  children: ReactNode;
}

/** One material group: its chart, and what each order gets. */
export function GroupPanel({ plan, group, children }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [open, setOpen] = useState(plan.coilCount <= COILS_SHOWN_AT_ONCE || group === plan.groups[0]);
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
        {coils.length > 0 && (
          <p className="text-muted">
            {t('plan.groupFacts', {
              coils: coils.length,
              setups,
              weight: q.tonnes(steel.consumedKg),
              yield: q.percent(yieldOf(steel)),
            })}{' '}
            {objective?.proven && <Badge tone="good">{t('plan.proven')}</Badge>}
          </p>
        )}
      </div>
      {open && children}
      {open && <OrderOutcomes group={group} title={title} short={new Set(plan.shortfalls.map(({ order }) => order))} />}
    </section>
  );
}
