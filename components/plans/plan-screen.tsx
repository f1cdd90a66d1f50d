'use client';

import { Printer, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { isActive, type PlanView } from '@/lib/server/plans/views';
import { callApi } from '../api';
import { Button } from '../ui/button';
import { Confirm } from '../ui/dialog';
import { FaultList } from '../ui/faults';
import { Notice } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { GroupPanel } from './group-panel';
import { PlanFigures } from './plan-figures';
import { PlanProgress } from './plan-progress';
import { PlanStatus } from './plan-status';
import { RulesUsed } from './rules-used';
import { Shortfalls } from './shortfalls';
import { SteelPanel } from './steel-panel';
import { useLivePlan } from './use-live-plan';

/** In a plan of more coils than this, groups start folded. */
const COILS_SHOWN_AT_ONCE = 200;

export function PlanScreen({ initial, canEdit }: { initial: PlanView; canEdit: boolean }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const { plan, faults } = useLivePlan(initial);
  const [deleting, setDeleting] = useState(false);
  const { result, number } = plan;
  const active = isActive(plan);
  const facts = [
    t('plan.orders', { count: plan.orderCount }),
    t(`goals.${plan.goal}`),
    plan.createdBy,
    q.moment(plan.createdAt),
  ];

  return (
    <>
      <PageHeader
        title={t('plan.title', { number })}
        badge={<PlanStatus plan={plan} />}
        summary={[...facts, ...(plan.stopped ? [t('plan.stopped')] : [])].join(' · ')}
      >
        {!active && result && (
          <Button icon={Printer} onClick={() => print()}>
            {t('plan.print')}
          </Button>
        )}
        {!active && canEdit && (
          <Button icon={Trash2} onClick={() => setDeleting(true)}>
            {t('common.delete')}
          </Button>
        )}
      </PageHeader>
      <FaultList faults={faults} />
      {plan.failure && (
        <FaultList faults={[plan.failure]} title={t(result ? 'plan.failedWithResult' : 'plan.failed')} />
      )}
      {active && <PlanProgress plan={plan} canStop={canEdit} />}
      {plan.state === 'finished' && !result && <Notice tone="info">{t('plan.stoppedEarly')}</Notice>}

      {result && (
        <>
          <Shortfalls shortfalls={result.shortfalls} />
          {result.coilCount > 0 && <PlanFigures plan={result} goal={plan.goal} currency={plan.rules.currency} />}
          {result.groups
            .filter((group) => group.coils.length > 0)
            .map((group, index) => (
              <GroupPanel
                key={`${group.grade} ${group.thickness}`}
                group={group}
                canProve={plan.goal !== 'cost'}
                startsOpen={index === 0 || result.coilCount <= COILS_SHOWN_AT_ONCE}
              />
            ))}
          {result.coilCount > 0 && <SteelPanel steel={result.steel} />}
          <RulesUsed plan={plan} />
        </>
      )}

      {deleting && (
        <Confirm
          title={t('plan.deleteTitle', { number })}
          text={t('plan.deleteText')}
          label={t('common.delete')}
          action={() => callApi(`plans/${plan.id}`, { method: 'DELETE' })}
          onDone={() => {
            router.push('/plans');
            router.refresh();
          }}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
