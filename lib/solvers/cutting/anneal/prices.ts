import { sum } from '@/lib/numbers';
import type { Context } from '../context';
import { scrapCost } from '../leftovers/costs';
import type { Prices } from './annealer';

/** The share of an item's price that follows its width, so that no item is free to drop. */
const PRICE_BY_WIDTH = 0.15;

export function steelPrices({ model, root }: Pick<Context, 'model' | 'root'>): Prices {
  const { widths, demands, kinds } = model;
  const neededArea = sum(demands, (demand, item) => demand * widths[item]);
  const stockArea = sum(kinds, (kind) => kind.width * kind.length);
  const area =
    scrapCost(model) +
    ((root.bound > 0 ? root.bound / neededArea : sum(kinds, (kind) => kind.cost) / stockArea) || 1 / stockArea);
  const rootWorth = sum(demands, (demand, item) => demand * root.valuation.prices[item]);
  const byWidth = rootWorth > 0 ? PRICE_BY_WIDTH : 1;
  const scale = ((1 - byWidth) * area * neededArea) / (rootWorth || 1);
  const meanWidth = neededArea / sum(demands, (demand) => demand);
  return {
    items: widths.map((width, item) => byWidth * area * width + scale * root.valuation.prices[item]),
    area,
    strip: (area * meanWidth * sum(kinds, (kind) => kind.length)) / kinds.length,
  };
}
