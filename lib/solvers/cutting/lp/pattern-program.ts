import type { Highs } from 'highs';
import { largest, smallest, sum } from '@/lib/numbers';
import type { Effort } from '../../search/effort';
import type { Model } from '../model';
import { type Pattern, type Plan, patternOf, type Residual, tidy } from '../plan';
import { leastPatternWorth, type Valuation } from './bound';
import { solveIntegerProgram } from './integer-program';
import type { Column } from './master';

export function patternWorth(
  model: Model,
  kind: number,
  pattern: Pattern,
  demands: number[],
  prices: number[],
): number {
  const { length } = model.kinds[kind];
  return sum(pattern.items, (item, index) => prices[item] * Math.min(demands[item], pattern.counts[index] * length));
}

/** The cheapest whole numbers of the given columns that meet the residual within `budget`, and a bound over those columns. */
export function combineColumns(
  highs: Highs,
  model: Model,
  { demands, most }: Residual,
  columns: Column[],
  budget: number,
  work: number,
  effort: Effort,
): { plan?: Plan; bound: number } {
  const lengthUnit = smallest(model.kinds.map((kind) => kind.length));
  const costUnit = largest(model.kinds.map((kind) => kind.cost)) / 1000 || 1;
  const costRow = demands.length + most.length;
  const rows = [
    ...demands.map((demand) => ({ least: demand / lengthUnit, most: Infinity })),
    ...most.map((count) => ({ least: 0, most: count })),
    { least: 0, most: budget / costUnit },
  ];
  const { counts, bound } = solveIntegerProgram(
    highs,
    {
      rows,
      columns: columns.map(({ kind, pattern, yields }) => {
        const cost = model.kinds[kind].cost / costUnit;
        const useful = largest(pattern.items.map((item, index) => Math.ceil(demands[item] / yields[index])));
        return {
          cost,
          most: Math.min(most[kind], useful),
          rows: [...pattern.items, demands.length + kind, costRow],
          values: [...yields.map((length) => length / lengthUnit), 1, cost],
        };
      }),
    },
    work,
    effort,
  );
  const plan = counts && tidy(columns.map(({ kind, pattern }, index) => ({ kind, pattern, count: counts[index] })));
  return { plan, bound: bound * costUnit };
}

/**
 * Every full pattern that a plan within `budget` could use, by reduced-cost fixing; undefined when there
 * are more than `limit`. Any plan can be topped up to full patterns, so a program over these is exact.
 */
export function enumeratePatterns(
  model: Model,
  residual: Residual,
  valuation: Valuation,
  budget: number,
  limit: number,
  effort: Effort,
): { kind: number; pattern: Pattern }[] | undefined {
  const { widths } = model;
  const { demands } = residual;
  const leastWorth = leastPatternWorth(model, residual, valuation, budget);
  const found: { kind: number; pattern: Pattern }[] = [];
  const counts = widths.map(() => 0);
  let nodesLeft = 500 * limit;

  const complete = model.kinds.every(({ width, length }, kind) => {
    if (residual.most[kind] <= 0) return true;
    const caps = demands.map((demand) => Math.ceil(demand / length));
    const rateFrom = [
      ...widths.map((itemWidth, item) => (caps[item] > 0 ? (valuation.prices[item] * length) / itemWidth : 0)),
      0,
    ];
    for (let item = widths.length - 1; item >= 0; item--) rateFrom[item] = Math.max(rateFrom[item], rateFrom[item + 1]);

    const extend = (from: number, room: number, strips: number, worth: number): boolean => {
      if (worth >= leastWorth[kind] && from > 0) {
        const full = strips === 0 || widths.every((itemWidth, item) => itemWidth > room || counts[item] >= caps[item]);
        if (full && found.push({ kind, pattern: patternOf(counts.entries()) }) > limit) return false;
      }
      for (let item = from; item < widths.length && worth + rateFrom[item] * room >= leastWorth[kind]; item++) {
        if (--nodesLeft < 0) return false;
        for (let count = Math.min(caps[item], strips, Math.floor(room / widths[item])); count > 0; count--) {
          counts[item] = count;
          nodesLeft -= 2;
          const gained = valuation.prices[item] * Math.min(demands[item], count * length);
          if (!extend(item + 1, room - count * widths[item], strips - count, worth + gained)) return false;
        }
        counts[item] = 0;
      }
      return true;
    };
    return extend(0, width, model.maxStrips, 0);
  });
  effort.add(model.kinds.length ** 2 / 4 + (500 * limit - nodesLeft) / 60 + 5 * found.length);
  return complete ? found : undefined;
}
