import { materialKey } from '@/lib/mill/material';
import type { SlittingPlan } from '@/lib/mill/plan';
import { NUMBER_RULES, type Rules, SWITCH_RULES } from '@/lib/mill/rules';
import type { Millimetres } from '@/lib/mill/units';
import { groupBy } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';

/** "3 × 157 + 49.78" */
export function stripList(strips: Millimetres[], { q }: Pick<Wording, 'q'>): string {
  return [...groupBy(strips, (strip) => strip)]
    .map(([strip, { length }]) => (length > 1 ? `${length} × ${q.width(strip)}` : q.width(strip)))
    .join(' + ');
}

/** The rules that bear on a plan, each with its name. */
export function describeRules(
  rules: Rules,
  { groups }: SlittingPlan,
  { t, q }: Wording,
): [name: string, value: string][] {
  const byThickness = new Map(groups.map((group) => [group.thickness, group]));
  const materials = new Set(groups.map(materialKey));
  const stockStrips = rules.stockStrips.filter((strip) => materials.has(materialKey(strip)));
  return [
    ...[...byThickness.values()].map(({ thickness, edgeTrim, maxStrips }): [string, string] => [
      t('plan.thick', { thickness: q.mm(thickness) }),
      t('plan.band', { trim: q.mm(edgeTrim), strips: maxStrips }),
    ]),
    ...NUMBER_RULES.map((name): [string, string] => [
      t(`fields.${name}`),
      rules[name] === null ? t('rules.noLimit') : q.number(rules[name], 3),
    ]),
    ...SWITCH_RULES.map((name): [string, string] => [t(`fields.${name}`), t(rules[name] ? 'common.yes' : 'common.no')]),
    [
      t('fields.stockStrips'),
      stockStrips
        .map(
          ({ grade, thickness, width, capTonnes }) =>
            `${grade} ${q.width(width)} × ${q.mm(thickness)} ≤ ${q.tonnes(1000 * capTonnes, 1)}`,
        )
        .join('; ') || t('common.none'),
    ],
  ];
}
