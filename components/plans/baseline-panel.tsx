import { RotateCcw } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { stripList } from '@/lib/files/documents/plan-text';
import { type Baseline, savingsOf } from '@/lib/mill/baseline/baseline';
import { type Material, materialKey } from '@/lib/mill/material';
import type { GroupPlan, SlittingPlan } from '@/lib/mill/plan';
import type { Millimetres } from '@/lib/mill/units';
import { largest, sum } from '@/lib/numbers';
import { Figures } from '../ui/figures';
import { CONTROL } from '../ui/form';
import { Notice } from '../ui/notice';
import { Panel } from '../ui/page';
import { useQuantities } from '../ui/quantities';
import { type StripKey, stripKeysOf } from './strip-keys';

/** What the plan saves on the better hand plan, and the two charts side by side. */
export function BaselinePanel({
  plan,
  baseline,
  currency,
}: {
  plan: SlittingPlan;
  baseline: Baseline | null;
  currency: string;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const [shown, setShown] = useState('');
  if (!baseline) {
    return (
      <Panel title={t('baseline.title')}>
        <p className="text-muted">{t('baseline.none')}</p>
      </Panel>
    );
  }
  const { compared, leftOut, reduced, groups } = baseline;
  const saved = savingsOf(baseline, compared);
  const nameOf = ({ grade, thickness }: Material): string => `${grade} · ${q.mm(thickness)}`;
  const byHand = groups.find((group) => materialKey(group) === shown) ?? groups[0];
  const ours = plan.groups.find((group) => materialKey(group) === materialKey(byHand)) ?? byHand;
  const card = (
    name: 'scrapAvoided' | 'steelSaved' | 'costSaved',
    value: number,
    [hand, own]: number[],
    show: (amount: number) => string,
  ): Parameters<typeof Figures>[0]['cards'][number] => ({
    label: t(`report.figures.${name}`),
    value: <span className={value < 0 ? 'text-bad' : undefined}>{show(value)}</span>,
    notes: [t('baseline.against', { own: show(own), hand: show(hand) })],
  });
  const scale = {
    keys: stripKeysOf(ours),
    widest: largest([...ours.coils, ...byHand.coils].map(({ width }) => width)),
  };
  const method = t(`handMethods.${baseline.method}`);
  return (
    <Panel title={t('baseline.title')} note={t('baseline.note', { method })} className="break-inside-avoid">
      <Figures
        across={3}
        cards={[
          card('scrapAvoided', saved.scrapKg, [baseline.steel.scrapKg, compared.steel.scrapKg], q.tonnes),
          card('steelSaved', saved.consumedKg, [baseline.steel.consumedKg, compared.steel.consumedKg], q.tonnes),
          card('costSaved', saved.netCost, [baseline.netCost, compared.netCost], (cost) => q.money(cost, currency)),
        ]}
      />
      {reduced && <Notice tone="info">{t('baseline.reduced')}</Notice>}
      {leftOut.length > 0 && (
        <Notice tone="info">{t('baseline.leftOut', { groups: leftOut.map(nameOf).join(', ') })}</Notice>
      )}
      {groups.length > 1 && (
        <select
          aria-label={t('baseline.group')}
          value={materialKey(byHand)}
          onChange={(event) => setShown(event.target.value)}
          className={`${CONTROL} self-start`}
        >
          {groups.map((group) => (
            <option key={materialKey(group)} value={materialKey(group)}>
              {nameOf(group)}
            </option>
          ))}
        </select>
      )}
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
        <SmallChart title={t('baseline.ours')} group={ours} {...scale} />
        <SmallChart title={method} group={byHand} {...scale} />
      </div>
    </Panel>
  );
}

function SmallChart({
  title,
  group,
  keys,
  widest,
}: {
  title: string;
  group: GroupPlan;
  keys: Map<Millimetres, StripKey>;
  widest: Millimetres;
}): ReactNode {
  const t = useTranslations();
  const q = useQuantities();
  const { coils, setups, steel, edgeTrim } = group;
  return (
    <figure className="flex min-w-0 flex-col gap-0.5">
      <figcaption className="mb-1 flex flex-wrap justify-between gap-x-3">
        <b className="font-semibold">{title}</b>
        <span className="text-muted">
          {t('baseline.facts', {
            coils: coils.length,
            setups,
            scrap: q.tonnes(steel.scrapKg),
            kept: q.tonnes(steel.surplusKg + steel.remnantKg),
          })}
        </span>
      </figcaption>
      {coils.map(({ id, width, strips, remnantWidth, rewoundKg, metres }, row) => {
        const unused = width - sum([...strips, remnantWidth, 2 * edgeTrim], (part) => part);
        const parts = [
          { width: edgeTrim, fill: 'fill-trim' },
          ...strips.map((strip) => ({ width: strip, fill: '' })),
          { width: remnantWidth, fill: 'fill-remnant' },
          { width: unused, fill: 'fill-unused' },
          { width: edgeTrim, fill: 'fill-trim' },
        ];
        const rewound =
          rewoundKg > 0 ? `; ${t('chart.rewound', { length: q.metres(metres), weight: q.tonnes(rewoundKg) })}` : '';
        const label = `${id}: ${stripList(strips, { q })}${rewound}`;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: one id may stand for several coils
          <div key={row} className="grid grid-cols-[7.5rem_1fr] items-center gap-2">
            <span className="truncate text-xs" title={label}>
              {id}
              {rewoundKg > 0 && <RotateCcw className="ml-1 inline size-3" aria-hidden />}
            </span>
            <div
              role="img"
              aria-label={label}
              title={label}
              className="flex h-4"
              style={{ width: `${(100 * width) / widest}%` }}
            >
              {parts.map((part, at) => (
                <div
                  // biome-ignore lint/suspicious/noArrayIndexKey: like strips have nothing else to tell them apart
                  key={at}
                  className={`overflow-hidden text-center text-[#17212c] text-[0.625rem] leading-4 shadow-[inset_0_0_0_0.5px_#17212c] ${part.fill}`}
                  style={{
                    width: `${(100 * part.width) / width}%`,
                    backgroundColor: part.fill ? undefined : keys.get(part.width)?.colour,
                  }}
                >
                  {!part.fill && keys.get(part.width)?.letter}
                </div>
              ))}
            </div>
          </div>
        );
      })}
    </figure>
  );
}
