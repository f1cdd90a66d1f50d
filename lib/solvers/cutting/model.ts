import { gcd, hasDecimals, largest, range, smallest, sum } from '@/lib/numbers';
import { type CuttingProblem, WIDTH_DECIMALS } from './problem';

export interface Kind {
  /** Usable width. */
  width: number;
  length: number;
  cost: number;
  available: number;
  /** Index into the problem's stock. */
  source: number;
}

/** A problem in the smallest whole units that state it exactly, without useless stock or empty items. */
export interface Model {
  kinds: Kind[];
  /** Item widths, widest first. */
  widths: number[];
  demands: number[];
  /** Index of each item in the problem. */
  itemSources: number[];
  /** The problem's limit, or the most strips that any coil has room or use for. */
  maxStrips: number;
  setupCost: number;
  maxSetups: number;
  /** Every plan's stock cost is a multiple of this; 0 when the costs share no such unit. */
  costStep: number;
  /** Every strip yields exactly 1, as in classic bar cutting. */
  unitLengths: boolean;
}

const COST_DECIMALS = 6;

export function buildModel(problem: CuttingProblem): Model {
  const { stock, items } = problem;
  const itemSources = range(items.length)
    .filter((item) => items[item].demand > 0)
    .sort((a, b) => items[b].width - items[a].width || a - b);
  const fineWidths = itemSources.map((item) => fineWidth(items[item].width));
  const widthUnit = gcd(fineWidths) || 1;
  const widths = fineWidths.map((width) => width / widthUnit);
  const narrowest = smallest(widths);

  const usable = stock
    .map(({ width, trim = 0, length = 1, cost, available = Infinity }, source) => ({
      width: Math.floor((fineWidth(width) - fineWidth(trim)) / widthUnit),
      length,
      cost,
      available,
      source,
    }))
    .filter((kind) => kind.available > 0 && kind.width >= narrowest);

  const { lengths, demands } = wholeLengths(
    usable.map((kind) => kind.length),
    itemSources.map((item) => items[item].demand),
  );
  const kinds = usable.map((kind, index) => ({ ...kind, length: lengths[index] }));
  const shortest = smallest(lengths);
  const roomFor = Math.floor(largest(kinds.map((kind) => kind.width)) / narrowest);
  const useFor = sum(demands, (demand) => Math.ceil(demand / shortest));
  return {
    kinds,
    widths,
    demands,
    itemSources,
    maxStrips: kinds.length ? Math.min(problem.maxStrips ?? Infinity, roomFor, useFor) : 0,
    setupCost: problem.setupCost ?? 0,
    maxSetups: problem.maxSetups ?? Infinity,
    costStep: commonStep(kinds.map((kind) => kind.cost)),
    unitLengths: lengths.every((length) => length === 1),
  };
}

export function countsSetups({ setupCost, maxSetups }: Model): boolean {
  return setupCost > 0 || maxSetups < Infinity;
}

function fineWidth(width: number): number {
  return Math.round(width * 10 ** WIDTH_DECIMALS);
}

/**
 * Whole numbers keep running totals exact over millions of moves. A length with too many decimals is
 * rounded up by under a billionth, which relaxes the problem and so keeps every bound valid.
 */
function wholeLengths(lengths: number[], demands: number[]): { lengths: number[]; demands: number[] } {
  const decimals = Math.min(9, Math.floor(Math.log10(2 ** 46 / largest([1, ...lengths, ...demands]))));
  const scaled = (value: number, round: (value: number) => number): number =>
    Math.max(1, (hasDecimals(value, decimals) ? Math.round : round)(value * 10 ** decimals));
  const fine = lengths.map((length) => scaled(length, Math.ceil));
  const unit = gcd(fine) || 1;
  return {
    lengths: fine.map((length) => length / unit),
    demands: demands.map((demand) => Math.ceil(scaled(demand, Math.floor) / unit)),
  };
}

function commonStep(costs: number[]): number {
  const scale = 10 ** COST_DECIMALS;
  const whole = costs.every((cost) => hasDecimals(cost, COST_DECIMALS) && cost * scale < 2 ** 52);
  return whole ? gcd(costs.map((cost) => Math.round(cost * scale))) / scale : 0;
}
