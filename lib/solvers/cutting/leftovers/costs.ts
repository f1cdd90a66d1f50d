import { largest, smallest, sum } from '@/lib/numbers';
import type { Model } from '../model';

/** What the part of a coil that makes no strip costs, in the model's units. */
export interface KindLeftovers {
  /** For the edge trim of each unit of length slit. */
  trimCost: number;
  /** For each unit of area of unused width, and of a remnant. */
  wasteCost: number;
  remnantCost: number;
  /** For each unit of length rewound. */
  rewindCost: number;
  /** The longest that may be slit when the rest is rewound; 0 when the coil is slit whole. */
  rewindUpTo: number;
}

/** What making more of an item than its demand costs, for each unit of length. */
export interface ItemLeftovers {
  allowance: number;
  surplusCost: number;
  /** Beyond the allowance. */
  excessCost: number;
  strict: boolean;
}

/**
 * The costs of all that is made or left over beyond the demand. None is negative, so a bound on the
 * cost of the coils alone is still a bound.
 */
export interface Leftovers {
  kinds: KindLeftovers[];
  items: ItemLeftovers[];
  narrowestRemnant: number;
  /** The problem's own limit. A remnant is wound up like a strip, and needs a place within it. */
  stripLimit: number;
}

/** The cost for each unit of length of slitting a coil that has `spare` width beside its strips. */
export function wasteRate(leftovers: Leftovers, kind: number, spare: number, strips: number): number {
  const { trimCost, wasteCost, remnantCost } = leftovers.kinds[kind];
  if (spare <= 0) return trimCost;
  const isRemnant = spare >= leftovers.narrowestRemnant && strips < leftovers.stripLimit;
  return trimCost + spare * (isRemnant ? remnantCost : wasteCost);
}

export function surplusCost({ allowance, surplusCost: within, excessCost }: ItemLeftovers, surplus: number): number {
  return Math.max(0, Math.min(surplus, allowance)) * within + Math.max(0, surplus - allowance) * excessCost;
}

/** The most of an item that may be made beyond its demand. */
export function mostSurplus({ leftovers }: Model, item: number): number {
  return leftovers?.items[item].strict ? leftovers.items[item].allowance : Infinity;
}

/** No plan's leftovers cost less: the demand must be slit, and slitting takes edge trim. */
export function leastLeftoverCost({ leftovers, kinds, widths, demands }: Model): number {
  if (!leftovers || kinds.length === 0) return 0;
  const trimPerArea = smallest(leftovers.kinds.map(({ trimCost }, kind) => trimCost / kinds[kind].width));
  return trimPerArea * sum(demands, (demand, item) => demand * widths[item]);
}

/** Whether the cost of scrap can outweigh a choice of coils, rather than only break ties. */
export function scrapMatters(model: Model): boolean {
  return scrapCost(model) > 1e-3 * smallest(model.kinds.map(({ cost, width, length }) => cost / (width * length)));
}

/** What a unit of area costs, beyond the coil's own cost, when it ends as scrap. */
export function scrapCost({ leftovers }: Model): number {
  return leftovers ? largest(leftovers.kinds.map(({ wasteCost }) => wasteCost)) : 0;
}

/** The model in which all that the demand does not need is scrap. The coils then decide the cost, up to a constant. */
export function withAllScrap(model: Model): Model {
  const { leftovers, kinds } = model;
  if (!leftovers) return model;
  const perArea = scrapCost(model);
  const dearer = kinds.map((kind, at) => ({
    ...kind,
    cost: kind.cost + kind.length * (leftovers.kinds[at].trimCost + kind.width * perArea),
  }));
  return { ...model, kinds: dearer, leftovers: undefined };
}
