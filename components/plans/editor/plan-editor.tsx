import { Redo2, RefreshCw, Undo2, X } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useMemo, useReducer, useState } from 'react';
import { breachesOf } from '@/lib/mill/check/breaches';
import { materialKey } from '@/lib/mill/material';
import { cutOf, cutsOf, type PlanInput, type SlittingPlan } from '@/lib/mill/plan';
import { planFromCuts } from '@/lib/mill/planning/account';
import { groupsOf } from '@/lib/mill/planning/group';
import { groupBy } from '@/lib/numbers';
import type { PlanView } from '@/lib/server/views/plans';
import { sendApi } from '../../api';
import { Button } from '../../ui/button';
import { Confirm } from '../../ui/dialog';
import { FaultList, useAttempt } from '../../ui/faults';
import { Badge } from '../../ui/notice';
import { useQuantities } from '../../ui/quantities';
import { GroupPanel } from '../group-panel';
import { PlanFigures } from '../plan-figures';
import { SteelPanel } from '../steel-panel';
import { draftOf, plainCuts, withHistory } from './draft';
import { GroupEditor } from './group-editor';
import { keepUnsaved, unsavedEdits } from './unsaved';

interface Props {
  plan: PlanView;
  result: SlittingPlan;
  input: PlanInput;
  onClose(saved?: PlanView): void;
}

/** Edits a draft. The browser runs the same accounting and checks as the server, after every change. */
export default function PlanEditor({ plan, result, input, onClose }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const { busy, faults, run } = useAttempt();
  const groups = useMemo(() => groupsOf(input), [input]);
  const [{ past, present: draft, future }, dispatch] = useReducer(withHistory, undefined, () => {
    const cuts = result.groups.flatMap((group) =>
      group.coils.map((coil) => ({ ...cutOf(coil), group: materialKey(group) })),
    );
    const saved = draftOf(cuts, plan.pinned, plan.excluded);
    const unsaved = unsavedEdits(plan);
    return { past: unsaved ? [saved] : [], present: unsaved ?? saved, future: [] };
  });
  const [together, setTogether] = useState(true);
  const [leaving, setLeaving] = useState(false);
  const { cuts, live, breaches } = useMemo(() => {
    const plain = plainCuts(draft.cuts);
    return { cuts: plain, live: planFromCuts(input, plain, result, groups), breaches: breachesOf(input, plain) };
  }, [draft, input, result, groups]);
  const pinned = plainCuts(draft.cuts.filter((cut) => cut.pinned));
  const changed = JSON.stringify(cuts) !== JSON.stringify(cutsOf(result));
  const breachesByRow = groupBy(breaches, ({ cut }) => (cut === undefined ? undefined : draft.cuts[cut].key));

  useEffect(() => keepUnsaved(plan, past.length > 0 ? draft : undefined), [plan, past, draft]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (
        !(event.ctrlKey || event.metaKey) ||
        !'zy'.includes(key) ||
        (event.target as HTMLElement).matches('input[type=text]')
      )
        return;
      event.preventDefault();
      dispatch(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    };
    const onLeave = (event: BeforeUnloadEvent): void => (changed ? event.preventDefault() : undefined);
    document.addEventListener('keydown', onKey);
    window.addEventListener('beforeunload', onLeave);
    return () => {
      document.removeEventListener('keydown', onKey);
      window.removeEventListener('beforeunload', onLeave);
    };
  }, [changed]);

  const signed = (change: number, show: (value: number) => string): string => `${change > 0 ? '+' : ''}${show(change)}`;
  const differences = {
    scrap: signed(live.steel.scrapKg - result.steel.scrapKg, q.kg),
    setups: signed(live.setups - result.setups, q.number),
    cost: signed(live.netCost - result.netCost, (cost) => q.money(cost, plan.rules.currency)),
  };
  const replan = (): void =>
    run(
      () => sendApi<{ id: string }>('POST', 'plans', { basedOn: plan.id, pinned, excluded: draft.excluded }),
      ({ id }) => {
        keepUnsaved(plan);
        router.push(`/plans/${id}`);
      },
    );
  const save = (): void =>
    run(() => sendApi<PlanView>('PATCH', `plans/${plan.id}`, { revision: plan.revision, cuts }), onClose);

  return (
    <>
      <section
        aria-label={t('editor.tools')}
        className="sticky -top-4 z-10 flex flex-col gap-2 rounded-lg border border-accent bg-surface p-3 shadow-md"
      >
        <div className="flex flex-wrap items-center gap-2">
          <Button icon={Undo2} disabled={past.length === 0} onClick={() => dispatch('undo')}>
            {t('editor.undo')}
          </Button>
          <Button
            icon={Redo2}
            aria-label={t('editor.redo')}
            title={t('editor.redo')}
            disabled={future.length === 0}
            onClick={() => dispatch('redo')}
          />
          <label className="flex items-center gap-1.5 px-2">
            <input
              type="checkbox"
              checked={together}
              onChange={(event) => setTogether(event.target.checked)}
              className="size-4 accent-accent"
            />
            {t('editor.together')}
          </label>
          <span className="flex-1" />
          <Button onClick={() => (changed ? setLeaving(true) : onClose())}>
            {t(changed ? 'editor.discard' : 'common.close')}
          </Button>
          <Button icon={RefreshCw} disabled={busy} onClick={replan}>
            {t('editor.replan', { count: pinned.length })}
          </Button>
          <Button look="primary" busy={busy} disabled={!changed || breaches.length > 0} onClick={save}>
            {t('editor.save')}
          </Button>
        </div>
        <p role="status" className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <Badge tone={breaches.length > 0 ? 'bad' : 'good'}>{t('editor.breaches', { count: breaches.length })}</Badge>
          {live.shortfalls.length > 0 && (
            <Badge tone="warn">{t('statuses.incomplete', { count: live.shortfalls.length })}</Badge>
          )}
          <span className="text-muted">
            {breaches.length > 0
              ? t('editor.notReal')
              : changed
                ? t('editor.differences', differences)
                : t('editor.help')}
          </span>
        </p>
        {draft.excluded.length > 0 && (
          <p className="flex flex-wrap items-center gap-1">
            <span className="text-muted">{t('editor.excluded')}</span>
            {draft.excluded.map((coil) => (
              <Button
                key={coil}
                look="quiet"
                icon={X}
                className="h-6!"
                aria-label={t('editor.include', { coil })}
                onClick={() => dispatch({ type: 'include', coil })}
              >
                {coil}
              </Button>
            ))}
          </p>
        )}
        <FaultList faults={[...faults, ...(breachesByRow.get(undefined) ?? [])]} />
      </section>
      <PlanFigures plan={live} currency={plan.rules.currency} />
      {groups.map(
        (group, at) =>
          group.supplies.length > 0 && (
            <GroupPanel key={materialKey(group)} plan={live} group={live.groups[at]}>
              <GroupEditor
                group={group}
                plan={live.groups[at]}
                draft={draft}
                together={together}
                breaches={breachesByRow}
                dispatch={dispatch}
              />
            </GroupPanel>
          ),
      )}
      <SteelPanel steel={live.steel} />
      {leaving && (
        <Confirm
          title={t('editor.discardTitle')}
          text={t('editor.discardText')}
          label={t('editor.discard')}
          backLabel={t('editor.keepEditing')}
          action={async () => ({ ok: true, value: undefined })}
          onDone={() => onClose()}
          onClose={() => setLeaving(false)}
        />
      )}
    </>
  );
}
