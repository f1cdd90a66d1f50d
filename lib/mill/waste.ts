import { groupBy, smallest, sum } from '@/lib/numbers';
import { productName } from './order';
import { goodMetres, type PlannedCoil } from './pieces';
import type { GroupPlan } from './plan';
import type { Group } from './planning/group';
import { apportion } from './steel-balance';
import { type Kilograms, stripKgPerMetre } from './units';

export interface ProductWaste {
  product: string;
  orderedKg: Kilograms;
  scrapKg: Kilograms;
}

/**
 * Shares a group's scrap among its products, to the kilogram. A strip beyond tolerance is its own product's;
 * a coil's trim, crop and unused width go to its strips by their good weight.
 */
export function wasteByProduct(group: Group, plan: GroupPlan, coils: PlannedCoil[]): ProductWaste[] {
  const bareName = (width: number): string => `${width} mm`;
  const orders = new Map(group.lines.map(({ order }) => [order.id, productName(order) || bareName(order.stripWidth)]));
  const byWidth = new Map(group.lines.map(({ order }) => [order.stripWidth, orders.get(order.id)]));
  const shares = coils.flatMap(({ coil: { steel }, strips }) => {
    const goodArea = sum(strips, (strip) => strip.width * goodMetres(strip));
    const sharedPerArea = (steel.scrapKg - steel.beyondToleranceKg) / (goodArea || 1);
    return strips.flatMap(({ width, orders: given, surplusMetres, scrapMetres }) => {
      const kgPerMetre = stripKgPerMetre(width, plan.thickness);
      const owner = orders.get(given.at(-1)?.order ?? '') ?? byWidth.get(width) ?? bareName(width);
      return [
        ...given.map(({ order, metres }) => ({
          product: orders.get(order) ?? owner,
          orderedKg: metres * kgPerMetre,
          scrapKg: metres * width * sharedPerArea,
        })),
        { product: owner, orderedKg: 0, scrapKg: scrapMetres * kgPerMetre + surplusMetres * width * sharedPerArea },
      ];
    });
  });
  const products = [...groupBy(shares, (share) => share.product)];
  const [orderedKg, scrapKg] = (['orderedKg', 'scrapKg'] as const).map((part) =>
    apportion(
      plan.steel[part],
      products.map(([, own]) => sum(own, (share) => share[part])),
    ),
  );
  return products.map(([product], at) => ({ product, orderedKg: orderedKg[at], scrapKg: scrapKg[at] }));
}

/**
 * No plan that makes as much of the orders from these coils has less scrap, or consumes less: each metre slit loses
 * its edge trim, and each coil its end crop. The search's own bound on the steel is used where it is higher.
 */
export function leastSteel(
  group: Group,
  { steel, bounds, objective }: GroupPlan,
): { scrapKg: Kilograms; consumedKg: Kilograms } {
  const lossPerKg = group.supplies
    .filter(({ room }) => room > 0)
    .map(({ coil, metres, room }) => coil.weightKg / (metres * stripKgPerMetre(room / 100, coil.thickness)) - 1);
  const scrapKg = Math.min(steel.scrapKg, Math.floor(steel.orderedKg * smallest(lossPerKg)));
  // The search's bound is for whole coils and whole orders.
  const searched = objective ? (bounds.consumedKg ?? 0) : 0;
  return { scrapKg, consumedKg: Math.min(steel.consumedKg, Math.max(steel.orderedKg + scrapKg, searched)) };
}
