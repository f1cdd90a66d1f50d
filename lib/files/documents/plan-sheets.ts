import { savingsOf } from '@/lib/mill/baseline/baseline';
import { SCRAP_PARTS } from '@/lib/mill/plan';
import { yieldOf } from '@/lib/mill/steel-balance';
import { stripKgPerMetre } from '@/lib/mill/units';
import { roundTo } from '@/lib/numbers';
import type { Wording } from '@/lib/wording';
import { type OutputCell, type OutputColumn, type OutputSheet, sheetOf } from '../sheets/output';
import type { DocumentCoil, PlanDocument } from './plan-document';
import { describeRules, stripList } from './plan-text';

const PARTS = ['consumedKg', 'orderedKg', 'surplusKg', 'remnantKg', 'scrapKg', ...SCRAP_PARTS] as const;

/** The whole plan as a workbook: its figures and rules, and its coils, strips and orders. */
export function planSheets(document: PlanDocument, wording: Wording): OutputSheet[] {
  const { t, q } = wording;
  const { result, coils } = document;
  const reasons = new Map(
    result.shortfalls.map(({ order, reason: { code, ...values } }) => [order, t(`shortfalls.${code}`, values)]),
  );
  const ofCoil: OutputColumn<DocumentCoil>[] = [
    [t('papers.number'), ({ sequence }) => sequence],
    [t('fields.coil'), ({ coil }) => coil.id],
    [t('fields.heat'), ({ heat }) => heat],
    [t('fields.grade'), ({ grade }) => grade],
    [q.inUnit(t('fields.thickness'), 'mm'), ({ thickness }) => thickness],
  ];
  const strips = coils.flatMap((coil) => coil.strips.map((strip) => ({ ...coil, strip })));
  const orders = result.groups.flatMap(({ grade, thickness, orders: own }) =>
    own.map((order) => ({ ...order, grade, thickness })),
  );
  const metres = (label: string): string => q.inUnit(label, 'm');
  return [
    {
      name: t('papers.summary'),
      header: [t('plan.title', { number: document.number }), t(`statuses.${document.status}`)],
      rows: summaryRows(document, wording),
    },
    sheetOf(t('pages.coils'), coils, [
      ...ofCoil,
      [t('papers.setupNumber'), ({ coil }) => coil.setup],
      [q.inUnit(t('fields.width'), 'mm'), ({ coil }) => coil.width],
      [q.inUnit(t('pages.strips'), 'mm'), ({ coil }) => stripList(coil.strips, wording)],
      [metres(t('papers.slitFor')), ({ coil }) => coil.metres],
      [q.inUnit(t('papers.remnant'), 'mm'), ({ coil }) => coil.remnantWidth || null],
      [q.inUnit(t('papers.rewound'), 'kg'), ({ coil }) => coil.rewoundKg || null],
      ...PARTS.map(
        (part): OutputColumn<DocumentCoil> => [q.inUnit(t(`steel.${part}`), 'kg'), ({ coil }) => coil.steel[part]],
      ),
      [q.inUnit(t('steel.weighedScrapKg'), 'kg'), ({ weighedScrapKg }) => weighedScrapKg],
      [t('floor.slitAt'), ({ slitAt }) => slitAt && q.moment(slitAt)],
    ]),
    sheetOf(t('pages.strips'), strips, [
      [t('fields.strip'), ({ strip }) => strip.id],
      ...ofCoil,
      [q.inUnit(t('fields.width'), 'mm'), ({ strip }) => strip.width],
      [metres(t('fields.metres')), ({ coil }) => coil.metres],
      [
        q.inUnit(t('fields.weightKg'), 'kg'),
        ({ coil, strip, thickness }) => Math.round(coil.metres * stripKgPerMetre(strip.width, thickness)),
      ],
      [
        t('pages.orders'),
        ({ strip }) => strip.orders.map(({ order, metres: length }) => `${order}: ${q.metres(length)}`).join('; '),
      ],
      [metres(t('steel.surplusKg')), ({ strip }) => strip.surplusMetres],
      [metres(t('steel.scrapKg')), ({ strip }) => strip.scrapMetres],
    ]),
    sheetOf(t('pages.orders'), orders, [
      [t('fields.order'), ({ id }) => id],
      [t('fields.customer'), ({ customer }) => customer],
      [t('fields.product'), ({ product }) => product],
      [t('fields.grade'), ({ grade }) => grade],
      [q.inUnit(t('fields.thickness'), 'mm'), ({ thickness }) => thickness],
      [q.inUnit(t('fields.stripWidth'), 'mm'), ({ stripWidth }) => stripWidth],
      [metres(t('plan.needs')), ({ neededMetres }) => neededMetres],
      [metres(t('plan.fromStock')), ({ stockMetres }) => stockMetres],
      [metres(t('plan.fromCoils')), ({ plannedMetres }) => plannedMetres],
      [metres(t('steel.surplusKg')), ({ surplusMetres }) => surplusMetres],
      [
        metres(t('plan.missing')),
        ({ neededMetres, stockMetres, plannedMetres }) => roundTo(neededMetres - stockMetres - plannedMetres, 3),
      ],
      [t('plan.why'), ({ id }) => reasons.get(id) ?? null],
    ]),
  ];
}

function summaryRows({ result, baseline, rules, goal, date }: PlanDocument, wording: Wording): OutputCell[][] {
  const { t, q } = wording;
  const saved = baseline && savingsOf(baseline, baseline.compared);
  return [
    [t('audit.when'), q.moment(date)],
    [t('plan.goal'), t(`goals.${goal}`)],
    [t('plans.ordersShort'), result.shortfalls.length],
    [t('pages.coils'), result.coilCount],
    [t('plan.setups'), result.setups],
    [`${t('plan.yield')} (%)`, roundTo(100 * yieldOf(result.steel), 2)],
    [`${t('plan.netCost')} (${rules.currency})`, result.netCost],
    ...PARTS.map((part) => [q.inUnit(t(`steel.${part}`), 'kg'), result.steel[part]]),
    ...result.purchases.map((purchase) => [
      t('plan.toBuy'),
      t('plan.purchase', { ...purchase, width: q.mm(purchase.width), weight: q.tonnes(purchase.weightKg, 1) }),
    ]),
    ...(baseline && saved
      ? [
          [],
          [t('baseline.title'), t(`handMethods.${baseline.method}`)],
          [q.inUnit(t('steel.scrapAvoidedKg'), 'kg'), saved.scrapKg],
          [q.inUnit(t('steel.steelSavedKg'), 'kg'), saved.consumedKg],
          [`${t('report.figures.costSaved')} (${rules.currency})`, saved.netCost],
        ]
      : []),
    [],
    ...describeRules(rules, result, wording),
  ];
}
