'use client';

import { useTranslations } from 'next-intl';
import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { shorten } from '@/lib/faults';
import type { PlanInput, SlittingPlan } from '@/lib/mill/plan';
import type { PlanView } from '@/lib/server/views/plans';
import { isActive } from '@/lib/server/views/runs';
import { callApi } from '../api';
import { FaultList, useAttempt } from '../ui/faults';
import { Notice } from '../ui/notice';
import { PageHeader } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { RunProgress } from '../ui/run-progress';
import { TextLink } from '../ui/text-link';
import { useLive } from '../use-live';
import { AlternativesPanel } from './alternatives-panel';
import { BaselinePanel } from './baseline-panel';
import { keepUnsaved, unsavedEdits } from './editor/unsaved';
import { FloorPanel } from './floor-panel';
import { GroupPanel } from './group-panel';
import { PatternChart } from './pattern-chart';
import { PlanActions } from './plan-actions';
import { PlanFigures } from './plan-figures';
import { PlanStatus } from './plan-status';
import { RulesUsed } from './rules-used';
import { Shortfalls } from './shortfalls';
import { SteelPanel } from './steel-panel';
import { stripKeysOf } from './strip-keys';

const PlanEditor = lazy(() => import('./editor/plan-editor'));

export function PlanScreen({ initial, canEdit }: { initial: PlanView; canEdit: boolean }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { value: plan, set, faults } = useLive(`plans/${initial.id}`, initial, isActive);
  const [input, setInput] = useState<PlanInput>();
  const opening = useAttempt();
  const { id, result, number, approvedAt, basedOn, pinned, excluded, chosen } = plan;
  const active = isActive(plan);
  const onChange = canEdit ? set : undefined;
  const facts = [
    t('plan.orders', { count: plan.orderCount }),
    t(`goals.${plan.goal}`),
    chosen !== null && chosen !== plan.goal && t('plan.chosen', { name: t(`alternatives.${chosen}`) }),
    plan.createdBy,
    q.moment(plan.createdAt),
    plan.stopped && t('plan.stopped'),
    approvedAt && t('plan.approvedBy', { name: plan.approvedBy ?? '', time: q.moment(approvedAt) }),
    plan.demo && t('demo.label'),
  ];
  const openEditor = (): void => opening.run(() => callApi<PlanInput>(`plans/${id}/input`), setInput);
  // biome-ignore lint/correctness/useExhaustiveDependencies: only on coming back to the page
  useEffect(() => {
    if (canEdit && plan.status === 'draft' && unsavedEdits(plan)) openEditor();
  }, []);
  const closeEditor = (saved?: PlanView): void => {
    keepUnsaved(plan);
    if (saved) set(saved);
    setInput(undefined);
  };

  return (
    <>
      <PageHeader
        title={t('plan.title', { number })}
        badge={<PlanStatus plan={plan} />}
        summary={facts.filter(Boolean).join(' · ')}
      >
        {!active && !input && <PlanActions plan={plan} onChange={onChange} onEdit={openEditor} />}
      </PageHeader>
      <FaultList faults={[...faults, ...opening.faults]} />
      {plan.failure && (
        <FaultList faults={[plan.failure]} title={t(result ? 'plan.failedWithResult' : 'plan.failed')} />
      )}
      {active && (
        <RunProgress
          run={plan}
          timeLimit={plan.timeLimit}
          improving={result ? t('progress.improving') : undefined}
          stopPath={canEdit ? `plans/${id}/stop` : undefined}
        />
      )}
      {plan.state === 'finished' && !result && <Notice tone="info">{t('plan.stoppedEarly')}</Notice>}
      {!input && (basedOn || pinned.length + excluded.length > 0) && (
        <Notice tone="info">
          {basedOn &&
            t.rich('plan.basedOn', {
              number: basedOn.number,
              link: (text) => (
                <TextLink href={`/plans/${basedOn.id}`} className="font-medium underline">
                  {text}
                </TextLink>
              ),
            })}{' '}
          {pinned.length > 0 && t('plan.pinned', { names: shorten(pinned.map(({ coil }) => coil).join(', ')) })}{' '}
          {excluded.length > 0 && t('plan.excluded', { names: shorten(excluded.join(', ')) })}
        </Notice>
      )}
      {result && input ? (
        <Suspense>
          <PlanEditor plan={plan} result={result} input={input} onClose={closeEditor} />
        </Suspense>
      ) : (
        result && <PlanBody plan={plan} result={result} onChange={onChange} />
      )}
    </>
  );
}

function PlanBody({
  plan,
  result,
  onChange,
}: {
  plan: PlanView;
  result: SlittingPlan;
  onChange?(plan: PlanView): void;
}): ReactNode {
  const { currency } = plan.rules;
  const cutsCoils = result.coilCount > 0;
  const serving = result.groups.filter(
    ({ coils, orders }) => coils.length > 0 || orders.some(({ stockMetres }) => stockMetres > 0),
  );
  return (
    <>
      <Shortfalls plan={result} />
      {cutsCoils && <PlanFigures plan={result} currency={currency} />}
      {plan.status === 'draft' ? (
        <AlternativesPanel plan={plan} onChange={onChange} />
      ) : (
        <FloorPanel plan={plan} result={result} onChange={onChange} />
      )}
      {serving.map((group) => (
        <GroupPanel key={`${group.grade} ${group.thickness}`} plan={result} group={group}>
          {group.coils.length > 0 && <PatternChart group={group} keys={stripKeysOf(group)} />}
        </GroupPanel>
      ))}
      {cutsCoils && <SteelPanel steel={result.steel} />}
      {cutsCoils && plan.chosen !== null && (
        <BaselinePanel plan={result} baseline={plan.baseline} currency={currency} />
      )}
      <RulesUsed plan={plan} result={result} />
    </>
  );
}
