import type { OutputColumn } from '@/lib/files/sheets/output';
import { STEEL_PARTS } from '@/lib/mill/plan';
import type { Wording } from '@/lib/wording';
import type { PlanCoil, PlanGroup, PlanProduct } from '../db/generated/client';
import { Listing, type ListSpec } from '../lists/listing';
import type { ListColumn } from '../lists/query';
import { getMill } from '../settings';
import type { DrillItems, DrillList } from '../views/report';
import { FILTER_NAMES, filterFrom, scopeOf } from './filter';

type Counted = DrillItems[DrillList];
type WithPlan<Row> = Row & { plan: { number: number } };

const COIL_WEIGHTS = ['consumedKg', 'orderedKg', 'surplusKg', 'remnantKg', 'scrapKg'] as const;
const GROUP_WEIGHTS = ['consumedKg', 'scrapKg', ...STEEL_PARTS] as const;
const SAVED_WEIGHTS = ['scrapAvoidedKg', 'steelSavedKg'] as const;

const wholeNumbers = (names: readonly string[]): Record<string, ListColumn> =>
  Object.fromEntries(names.map((field) => [field, { field, kind: 'number', scale: 1 }]));

/** What the three lists share. They take the report's own filters, so their sums are its figures. */
function shared(
  columns: Record<string, ListColumn>,
  omit?: object,
): Pick<ListSpec<unknown, unknown>, 'permission' | 'columns' | 'order' | 'shape' | 'scope'> {
  return {
    permission: 'readReport',
    columns: {
      plan: { field: 'plan.number', kind: 'number', scale: 1 },
      approvedAt: { field: 'countedAt', kind: 'moment' },
      grade: { field: 'grade', kind: 'text' },
      thickness: { field: 'thicknessMicrons', kind: 'number', scale: 1000 },
      ...columns,
    },
    order: [{ countedAt: 'desc' }, { id: 'asc' }],
    shape: { include: { plan: { select: { number: true } } }, omit },
    scope: {
      names: FILTER_NAMES,
      where: async (query) => {
        const { timeZone } = await getMill();
        return scopeOf(await filterFrom(query, timeZone), timeZone);
      },
    },
  };
}

function counted<
  Row extends WithPlan<{ id: number; countedAt: Date | null; thicknessMicrons: number; demo: boolean }>,
>({
  id,
  plan,
  countedAt,
  thicknessMicrons,
  demo: _,
  ...rest
}: Row): Omit<Row, 'id' | 'plan' | 'countedAt' | 'thicknessMicrons' | 'demo'> &
  Pick<Counted, 'id' | 'plan' | 'approvedAt' | 'thickness'> {
  return {
    ...rest,
    id: String(id),
    plan: plan.number,
    approvedAt: countedAt?.toISOString() ?? '',
    thickness: thicknessMicrons / 1000,
  };
}

function firstColumns({ t, q }: Wording): OutputColumn<Counted>[] {
  return [
    [t('pages.plan'), ({ plan }) => plan],
    [t('report.approved'), ({ approvedAt }) => q.moment(approvedAt)],
    [t('fields.grade'), ({ grade }) => grade],
    [q.inUnit(t('fields.thickness'), 'mm'), ({ thickness }) => thickness],
  ];
}

function weights<Name extends string>(
  { t, q }: Wording,
  names: readonly Name[],
): OutputColumn<Record<Name, number | null>>[] {
  return names.map((name) => [q.inUnit(t(`steel.${name}`), 'kg'), (row) => row[name]]);
}

export const REPORT_LISTS = {
  'report-plans': new Listing<WithPlan<PlanGroup>, DrillItems['plans']>({
    model: 'planGroup',
    ...shared({
      ...wholeNumbers([...GROUP_WEIGHTS, ...SAVED_WEIGHTS, 'setups']),
      netCostSaved: { field: 'netCostSaved', kind: 'number' },
      currency: { field: 'currency', kind: 'text' },
      compared: { field: 'compared', kind: 'flag' },
    }),
    searchIn: ['grade'],
    sums: [...GROUP_WEIGHTS, ...SAVED_WEIGHTS, 'setups', 'netCostSaved'],
    itemOf: counted,
    exported: (wording) => [
      ...firstColumns(wording),
      ...weights(wording, [...GROUP_WEIGHTS, ...SAVED_WEIGHTS]),
      [wording.t('plan.setups'), ({ setups }) => setups],
      [wording.t('plan.netCost'), ({ netCost }) => netCost],
      [wording.t('report.figures.costSaved'), ({ netCostSaved }) => netCostSaved],
      [wording.t('fields.currency'), ({ currency }) => currency],
      [wording.t('report.compared'), ({ compared }) => wording.t(compared ? 'common.yes' : 'common.no')],
    ],
  }),
  'report-coils': new Listing<WithPlan<Omit<PlanCoil, 'pieces'>>, DrillItems['coils']>({
    model: 'planCoil',
    ...shared(
      {
        coil: { field: 'coilName', kind: 'text' },
        heat: { field: 'heat', kind: 'text' },
        width: { field: 'widthHundredths', kind: 'number', scale: 100 },
        ...wholeNumbers([...COIL_WEIGHTS, 'weighedScrapKg']),
        weighed: { field: 'weighedScrapKg', kind: 'present' },
        slit: { field: 'slitAt', kind: 'present' },
      },
      { pieces: true },
    ),
    searchIn: ['coilName', 'heat', 'grade'],
    sums: [...COIL_WEIGHTS, 'weighedScrapKg'],
    itemOf: ({ coilName, widthHundredths, slitAt, ...row }) => ({
      ...counted(row),
      coil: coilName,
      width: widthHundredths / 100,
      slitAt: slitAt?.toISOString() ?? null,
    }),
    exported: (wording) => [
      ...firstColumns(wording),
      [wording.t('fields.coil'), ({ coil }) => coil],
      [wording.t('fields.heat'), ({ heat }) => heat],
      [wording.q.inUnit(wording.t('fields.width'), 'mm'), ({ width }) => width],
      ...weights(wording, [...COIL_WEIGHTS, 'weighedScrapKg']),
      [wording.t('floor.slitAt'), ({ slitAt }) => slitAt && wording.q.moment(slitAt)],
    ],
  }),
  'report-products': new Listing<WithPlan<PlanProduct>, DrillItems['products']>({
    model: 'planProduct',
    ...shared({ product: { field: 'product', kind: 'exact' }, ...wholeNumbers(['orderedKg', 'scrapKg']) }),
    searchIn: ['product', 'grade'],
    sums: ['orderedKg', 'scrapKg'],
    itemOf: counted,
    exported: (wording) => [
      ...firstColumns(wording),
      [wording.t('fields.product'), ({ product }) => product],
      ...weights(wording, ['orderedKg', 'scrapKg']),
    ],
  }),
};
