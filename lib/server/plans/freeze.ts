import { refuse } from '@/lib/faults';
import { gradeKey, materialKey } from '@/lib/mill/material';
import type { CoilPieces } from '@/lib/mill/pieces';
import type { Goal, PlanInput } from '@/lib/mill/plan';
import { toMillimetre } from '@/lib/mill/units';
import type { Transaction } from '../db/client';
import { coils } from '../registers/coils';
import { orders } from '../registers/orders';
import { strips } from '../registers/strips';
import { getRules } from '../settings';

export interface Scope {
  goal: Goal;
  /** All open orders when absent. */
  orders?: string[];
  /** Whether an id that no order has is passed over rather than refused. */
  lenient?: boolean;
  excluded: string[];
}

const IN_ORDER = [{ sortKey: 'asc' as const }, { id: 'asc' as const }];

/** The open orders, the free coils and strips, and the rules as they are now. `demo` says that the coils are the demo's. */
export async function freezeInput(tx: Transaction, scope: Scope): Promise<{ input: PlanInput; demo: boolean }> {
  const named = scope.orders && (await orders.rows(tx, scope.orders));
  const unknown = scope.lenient ? undefined : scope.orders?.find((id) => !named?.has(id));
  if (unknown !== undefined) refuse('unknownOrder', { values: { id: unknown } });
  const open = named
    ? [...named.values()].filter(({ status }) => status === 'open')
    : await tx.order.findMany({ where: { status: 'open' }, orderBy: IN_ORDER });
  if (open.length === 0) refuse((await tx.order.findFirst()) ? 'nothingOpen' : 'noOrders');

  // Invented and real steel never meet. Real orders get the demo's only while the mill has no coils of its own.
  const has = async (demo: boolean): Promise<boolean> =>
    (await tx.coil.findFirst({ where: { demo }, select: { id: true } })) !== null;
  const demo = (await has(true)) && (open.every((order) => order.demo) || !(await has(false)));
  if (!demo && open.some((order) => order.demo)) refuse('demoOrdersOnRealCoils');
  const chosen = open.map((row) => ({
    ...orders.spec.valueOf(row),
    coveredMetres: toMillimetre(row.reservedMetres + row.madeMetres),
  }));
  return { input: await inputFor(tx, chosen, demo, scope), demo };
}

/** These orders with the stock that could serve them, the demo's or the mill's own. */
export async function inputFor(
  tx: Transaction,
  chosen: PlanInput['orders'],
  demo: boolean,
  scope: Scope,
): Promise<PlanInput> {
  // Other thicknesses of a grade come along, so that a shortfall can say which of the two is missing.
  const grades = new Set(chosen.map(gradeKey));
  const materials = new Set(chosen.map(materialKey));
  const excluded = new Set(scope.excluded);
  const free = { where: { status: 'free' as const, demo }, orderBy: IN_ORDER };
  const rules = await getRules(tx);
  return {
    orders: chosen,
    coils: (await tx.coil.findMany(free))
      .map((row) => ({
        ...coils.spec.valueOf(row),
        count: row.purchasable ? 1 : row.free,
        ...(row.parentCoil !== null && { remnant: true }),
      }))
      .filter((coil) => grades.has(gradeKey(coil)) && !excluded.has(coil.id)),
    strips: (await tx.strip.findMany(free))
      .map((row) => ({ ...strips.spec.valueOf(row), metres: row.freeMetres }))
      .filter((strip) => materials.has(materialKey(strip))),
    comingStrips: rules.stockStrips.length > 0 ? await comingStrips(tx, demo) : [],
    rules,
    goal: scope.goal,
  };
}

/** The surplus of coils that are reserved and not yet slit. */
export async function comingStrips(tx: Transaction, demo: boolean): Promise<NonNullable<PlanInput['comingStrips']>> {
  const reserved = await tx.planCoil.findMany({ where: { slitAt: null, demo, surplusKg: { gt: 0 } } });
  return reserved.flatMap(({ grade, thicknessMicrons, pieces }) =>
    (pieces as unknown as CoilPieces).strips
      .filter(({ surplusMetres }) => surplusMetres > 0)
      .map(({ width, surplusMetres }) => ({ grade, thickness: thicknessMicrons / 1000, width, metres: surplusMetres })),
  );
}
