import { Play } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import type { Outcome } from '@/lib/faults';
import { GOALS } from '@/lib/mill/plan';
import type { ListPage } from '@/lib/server/lists/page';
import { DEFAULT_TIME_LIMIT, TIME_LIMITS } from '@/lib/server/views/plans';
import { CUTTING_METHODS } from '@/lib/solvers/cutting/problem';
import { callApi, sendApi, withQuery } from '../api';
import { idsIn, type List } from '../lists/use-list';
import { Button } from '../ui/button';
import { FaultList, useAttempt } from '../ui/faults';
import { SelectField, valuesOf } from '../ui/form';
import { Notice } from '../ui/notice';
import { useQuantities } from '../ui/quantities';

interface Props {
  list: List<unknown>;
  selected: Set<string>;
  hasCoils: boolean;
  chooseMethod: boolean;
}

const INLINE = 'flex-row! items-center gap-2!';

/** Plans the selected orders, or else all the open ones that the search and the filters find. */
export function PlanBar({ list, selected, hasCoils, chooseMethod }: Props): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const { busy, faults, run } = useAttempt();
  const query = { ...list.query, status: 'open', sort: '' };
  const all = selected.size === 0 && Object.values({ ...query, status: '' }).every((value) => value === '');
  const address = withQuery(list.path, { ...query, limit: 0 });
  const [open, setOpen] = useState<ListPage<unknown>>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change to the rows changes the answer at the same address
  useEffect(() => {
    const request = new AbortController();
    void callApi<ListPage<unknown>>(address, { signal: request.signal }).then(
      (outcome) => outcome.ok && setOpen(outcome.value),
    );
    return () => request.abort();
  }, [address, list.revision]);
  const count = selected.size || (open?.total ?? 0);
  const start = async (options: object): Promise<Outcome<{ id: string }>> => {
    const found = all || selected.size > 0 ? undefined : await idsIn({ path: list.path, query });
    if (found && !found.ok) return found;
    return sendApi('POST', 'plans', { ...options, orders: found?.value.ids ?? (all ? undefined : [...selected]) });
  };
  if (!hasCoils) {
    const link = (text: ReactNode): ReactNode => (
      <Link href="/coils" className="font-medium underline">
        {text}
      </Link>
    );
    return <Notice tone="info">{t.rich('planBar.needCoils', { link })}</Notice>;
  }
  return (
    <form
      aria-label={t('planBar.label')}
      className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg border border-line bg-surface p-3"
      onSubmit={(event) => {
        event.preventDefault();
        const { text, number } = valuesOf(event.currentTarget);
        const request = {
          goal: text('goal'),
          timeLimit: number('timeLimit'),
          method: text('method') || undefined,
        };
        run(
          () => start(request),
          ({ id }) => router.push(`/plans/${id}`),
        );
      }}
    >
      <p className="min-w-48 flex-1">
        <span className="font-medium">
          {selected.size > 0
            ? t('planBar.selected', { count })
            : open && t('planBar.chosen', { count, weight: q.tonnes(open.sums.openKg) })}
        </span>
        {all && <span className="block text-muted text-xs">{t('planBar.hint')}</span>}
      </p>
      <SelectField
        name="goal"
        label={t('plan.goal')}
        className={INLINE}
        options={GOALS.map((goal) => [goal, t(`goals.${goal}`)])}
      />
      <SelectField
        name="timeLimit"
        label={t('planBar.timeLimit')}
        className={INLINE}
        initial={String(DEFAULT_TIME_LIMIT)}
        options={TIME_LIMITS.map((seconds) => [String(seconds), t('plan.seconds', { seconds })])}
      />
      {chooseMethod && (
        <SelectField
          name="method"
          label={t('plan.method')}
          className={INLINE}
          options={CUTTING_METHODS.map((method) => [method, t(`methods.${method}`)])}
        />
      )}
      <Button type="submit" look="primary" icon={Play} busy={busy} disabled={count === 0}>
        {t(all ? 'planBar.planAll' : 'planBar.plan', { count })}
      </Button>
      <div className="w-full empty:hidden">
        <FaultList faults={faults} />
      </div>
    </form>
  );
}
