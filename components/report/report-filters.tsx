import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { addDays, addMonths, type Period, SPANS } from '@/lib/calendar';
import type { Report } from '@/lib/mill/report';
import { withQuery } from '../api';
import type { Options } from '../lists/columns';
import { QueryInput } from '../lists/query-input';
import { CONTROL } from '../ui/form';
import { useQuantities } from '../ui/quantities';

function usualPeriods(
  today: string,
): [name: 'thisMonth' | 'lastMonth' | 'threeMonths' | 'twelveMonths' | 'thisYear' | 'lastYear', Period][] {
  const months = (first: number, count: number, from = today): Period => ({
    from: addMonths(from, first),
    to: addDays(addMonths(from, first + count), -1),
  });
  const january = `${today.slice(0, 4)}-01-01`;
  return [
    ['thisMonth', months(0, 1)],
    ['lastMonth', months(-1, 1)],
    ['threeMonths', months(-2, 3)],
    ['twelveMonths', months(-11, 12)],
    ['thisYear', months(0, 12, january)],
    ['lastYear', months(-12, 12, january)],
  ];
}

/** Each change goes into the address, and the page follows from that. */
export function ReportFilters({ report: { filter, choices, today } }: { report: Report }): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const router = useRouter();
  const go = (changes: object): void => router.push(withQuery('/report', { ...filter, ...changes }), { scroll: false });
  const periods = usualPeriods(today);
  const [period] = periods.find(([, { from, to }]) => from === filter.from && to === filter.to) ?? [];
  const choice = (
    label: string,
    value: string | number | undefined,
    options: Options,
    onValue: (value: string) => void,
  ): ReactNode => (
    <label className="flex flex-col gap-0.5 text-muted text-xs">
      {label}
      <select
        value={value ?? ''}
        onChange={(event) => onValue(event.target.value)}
        className={`${CONTROL} text-ink text-sm`}
      >
        {options.map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
  const withAll = (options: Options): Options => [['', t('grid.all')], ...options];
  const including = <T,>(values: T[], value?: T): T[] => [
    ...new Set(value === undefined ? values : [...values, value]),
  ];
  return (
    <div className="flex flex-wrap items-end gap-3 print:hidden">
      {choice(
        t('report.period'),
        period,
        [
          ...(period ? [] : [['', t('report.periods.other')] as Options[number]]),
          ...periods.map(([name]): Options[number] => [name, t(`report.periods.${name}`)]),
        ],
        (name) => go({ ...periods.find(([other]) => other === name)?.[1], by: undefined }),
      )}
      {(['from', 'to'] as const).map((end) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: QueryInput is an input
        <label key={end} className="flex flex-col gap-0.5 text-muted text-xs">
          {t(`fields.${end}`)}
          <QueryInput
            type="date"
            value={filter[end]}
            onValue={(day) => day >= '1900' && go({ [end]: day })}
            className={`${CONTROL} text-ink text-sm`}
          />
        </label>
      ))}
      {choice(
        t('report.by'),
        filter.by,
        SPANS.map((span) => [span, t(`report.spans.${span}`)]),
        (by) => go({ by }),
      )}
      {choice(
        t('fields.grade'),
        filter.grade,
        withAll(including(choices.grades, filter.grade).map((grade) => [grade, grade])),
        (grade) => go({ grade }),
      )}
      {choice(
        t('fields.thickness'),
        filter.thickness,
        withAll(including(choices.thicknesses, filter.thickness).map((mm) => [String(mm), q.mm(mm)])),
        (thickness) => go({ thickness }),
      )}
      {including(choices.data, filter.data).length > 1 &&
        choice(
          t('report.data'),
          filter.data,
          [
            ['real', t('report.ownData')],
            ['demo', t('demo.label')],
          ],
          (data) => go({ data, grade: undefined, thickness: undefined }),
        )}
    </div>
  );
}
