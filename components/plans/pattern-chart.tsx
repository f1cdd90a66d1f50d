import { clsx } from 'clsx';
import { useTranslations } from 'next-intl';
import type { CSSProperties, ReactNode } from 'react';
import type { GroupPlan, SlitCoil } from '@/lib/mill/plan';
import { type Millimetres, toHundredths } from '@/lib/mill/units';
import { groupBy, largest, range, sum } from '@/lib/numbers';
import { Badge } from '../ui/notice';
import { useQuantities } from '../ui/quantities';
import type { StripKey } from './strip-keys';

const ROW = 'grid grid-cols-[9rem_1fr_4rem] items-start gap-x-3 xl:grid-cols-[12.5rem_1fr_4rem]';
const RULER_STEP: Millimetres = 250;

interface Props {
  group: GroupPlan;
  keys: Map<Millimetres, StripKey>;
}

/** Each coil across its width, to one scale. Coils of one width that share a set-up are drawn once. */
export function PatternChart({ group, keys }: Props): ReactNode {
  const t = useTranslations('chart');
  const q = useQuantities();
  const widest = largest(group.coils.map((coil) => coil.width));
  const rows = groupBy(group.coils, (coil) => `${coil.setup} ${coil.width} ${coil.toBuy} ${coil.rewoundKg}`);
  return (
    <figure className="overflow-x-auto">
      <div className="flex min-w-[38rem] flex-col gap-1.5 print:min-w-0">
        <div className={clsx(ROW, 'text-muted text-xs')} aria-hidden>
          <span>{t('coils')}</span>
          <div className="relative h-5 border-edge border-b">
            {range(Math.ceil(widest / RULER_STEP - 0.2)).map((step) => (
              <span
                key={step}
                className="absolute bottom-0 border-edge border-l pl-1"
                style={{ left: `${(100 * step * RULER_STEP) / widest}%` }}
              >
                {step === 0 ? q.mm(0) : q.width(step * RULER_STEP)}
              </span>
            ))}
          </div>
          <span className="text-right">{t('unused')}</span>
        </div>
        {[...rows].map(([key, coils]) => (
          <PatternRow key={key} coils={coils} widest={widest} edgeTrim={group.edgeTrim} keys={keys} />
        ))}
      </div>
      <figcaption className="mt-2 flex flex-wrap justify-end gap-x-4 text-muted text-xs">
        <Swatch fill="fill-trim">{t('edgeTrim', { width: q.mm(group.edgeTrim) })}</Swatch>
        <Swatch fill="fill-unused">{t('unusedWidth')}</Swatch>
        {group.coils.some((coil) => coil.remnantWidth > 0) && <Swatch fill="fill-remnant">{t('remnant')}</Swatch>}
      </figcaption>
    </figure>
  );
}

function PatternRow({
  coils,
  widest,
  edgeTrim,
  keys,
}: {
  coils: SlitCoil[];
  widest: Millimetres;
  edgeTrim: Millimetres;
  keys: Props['keys'];
}): ReactNode {
  const t = useTranslations('chart');
  const q = useQuantities();
  const [{ width, strips, remnantWidth, setup, toBuy, rewoundKg, metres: stopAt }] = coils;
  const unused = (toHundredths(width) - sum([...strips, remnantWidth, 2 * edgeTrim], toHundredths)) / 100;
  const across = (part: Millimetres): CSSProperties => ({ width: `${(100 * part) / width}%` });
  const runs = [...groupBy(strips, (strip) => strip)].map(([strip, { length }]) => ({
    strip,
    count: length,
    label: length > 1 ? `${length} × ${q.width(strip)}` : q.width(strip),
  }));
  const names = [...groupBy(coils, (coil) => coil.id)].map(([id, { length }]) =>
    length > 1 ? `${length} × ${id}` : id,
  );
  const details = coils.map(({ id, heat, steel, metres }) =>
    [id, heat, q.kg(steel.consumedKg), q.metres(metres)].filter(Boolean).join(' · '),
  );

  return (
    <div
      className={clsx(
        ROW,
        'break-inside-avoid grid-rows-[auto_1fr] border-line max-xl:border-b max-xl:pb-1.5 print:border-b print:pb-1.5',
      )}
    >
      <div className="row-span-2" title={[...new Set(details)].join('\n')}>
        <p className="break-words font-medium">
          {names.map((name, at) => (
            <span key={name} className="mr-1 inline-block max-w-full">
              {name}
              {at < names.length - 1 && ','}
            </span>
          ))}
          {toBuy && <Badge tone="info">{t('toBuy')}</Badge>}
          {rewoundKg > 0 && (
            <Badge tone="warn">{t('rewound', { length: q.metres(stopAt), weight: q.tonnes(rewoundKg) })}</Badge>
          )}
        </p>
        <p className="text-muted text-xs">
          {t('coilFacts', { setup, width: q.mm(width), weight: q.tonnes(sum(coils, (coil) => coil.steel.consumedKg)) })}
        </p>
      </div>
      <div
        role="img"
        aria-label={t('description', { width: q.mm(width), strips: runs.map(({ label }) => label).join(', ') })}
        className="flex items-start"
        style={{ width: `${(100 * width) / widest}%` }}
      >
        <Band fill="fill-trim" style={across(edgeTrim)} />
        {runs.map(({ strip, count, label }) => {
          const key = keys.get(strip);
          return (
            <div
              key={strip}
              style={across(strip * count)}
              title={[key?.letter, q.mm(strip), ...(key?.products ?? [])].join(' · ')}
              className="shrink-0"
            >
              <div className="flex h-7">
                {range(count).map((copy) => (
                  <div
                    key={copy}
                    style={{ background: key?.colour }}
                    className="@container flex min-w-0 flex-1 items-center justify-center gap-1 overflow-hidden text-[#17212c] text-xs shadow-[inset_0_0_0_0.5px_#17212c]"
                  >
                    <b className="font-semibold">{key?.letter}</b>
                    <span className="@max-[3.75rem]:hidden truncate">{key?.products[0]}</span>
                  </div>
                ))}
              </div>
              <Dimension>{label}</Dimension>
            </div>
          );
        })}
        {remnantWidth > 0 && (
          <div style={across(remnantWidth)} className="shrink-0">
            <Band fill="fill-remnant" />
            <p className="truncate text-center text-[0.6875rem] text-muted">
              {t('remnantOf', { width: q.width(remnantWidth) })}
            </p>
          </div>
        )}
        <Band fill="fill-unused" style={across(unused)} />
        <Band fill="fill-trim" style={across(edgeTrim)} />
      </div>
      <p className="whitespace-nowrap pt-1.5 text-right text-muted text-xs tabular-nums">{q.mm(unused)}</p>
      <p className="col-span-2 col-start-2 text-xs xl:hidden print:block" aria-hidden>
        {runs.map(({ label }) => label).join(' + ')}
      </p>
    </div>
  );
}

/** A label that does not fit wraps onto a second line, which is hidden. Narrow pages list the strips in full instead. */
function Dimension({ children }: { children: string }): ReactNode {
  return (
    <p className="flex h-4 flex-wrap justify-center overflow-hidden text-[0.6875rem] text-muted tracking-tight max-xl:hidden print:hidden">
      <span className="h-4 w-px" />
      <span className="whitespace-nowrap">{children}</span>
    </p>
  );
}

export function Band({ fill, style }: { fill: string; style?: CSSProperties }): ReactNode {
  return <div className={clsx('h-7 shrink-0 shadow-[inset_0_0_0_0.5px_var(--color-ink)]', fill)} style={style} />;
}

function Swatch({ fill, children }: { fill: string; children: ReactNode }): ReactNode {
  return (
    <span className="flex items-center gap-1.5">
      <span className={clsx('h-3 w-5 border border-edge', fill)} />
      {children}
    </span>
  );
}
