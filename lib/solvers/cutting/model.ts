import { gcd, hasDecimals, largest, range, smallest, sum } from '@/lib/numbers';
import type { Leftovers } from './leftovers/costs';
import { type CuttingProblem, type Item, LENGTH_PARTS, WIDTH_DECIMALS } from './problem';

export interface Kind {
  /** Usable width. */
  width: number;
  length: number;
  cost: number;
  available: number;
  rank: number;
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
  leftovers?: Leftovers;
}

const COST_DECIMALS = 6;

export function buildModel(problem: CuttingProblem): Model {
  const { stock, items } = problem;
  const priced = problem.leftovers !== undefined && items.some((item) => item.demand > 0);
  const rooms = stock.map(({ width, trim = 0, available }) =>
    available === 0 ? 0 : fineWidth(width) - fineWidth(trim),
  );
  const widest = largest(rooms);
  const mayFill = ({ allowance = 0, width }: Item): boolean => priced && allowance > 0 && fineWidth(width) <= widest;
  const itemSources = range(items.length)
    .filter((item) => items[item].demand > 0 || mayFill(items[item]))
    .sort((a, b) => items[b].width - items[a].width || a - b);
  const fineWidths = itemSources.map((item) => fineWidth(items[item].width));
  // Spare width is priced, so it must come out exactly too.
  const widthUnit = gcd(priced ? [...fineWidths, ...rooms] : fineWidths) || 1;
  const widths = fineWidths.map((width) => width / widthUnit);
  const narrowest = smallest(widths);

  const usable = stock
    .map(({ length = 1, cost, available = Infinity, rank = 0 }, source) => ({
      width: Math.floor(rooms[source] / widthUnit),
      rank,
      length,
      cost,
      available,
      source,
    }))
    .filter((kind) => kind.available > 0 && kind.width >= narrowest);

  const { lengths, demands } = (priced ? fixedLengths : wholeLengths)(
    usable.map((kind) => kind.length),
    itemSources.map((item) => items[item].demand),
  );
  const kinds = usable.map((kind, index) => ({ ...kind, length: lengths[index] }));
  const shortest = smallest(lengths);
  const roomFor = Math.floor(largest(kinds.map((kind) => kind.width)) / narrowest);
  const useFor = priced ? Infinity : sum(demands, (demand) => Math.ceil(demand / shortest));
  return {
    kinds,
    widths,
    demands,
    itemSources,
    maxStrips: kinds.length ? Math.min(problem.maxStrips ?? Infinity, roomFor, useFor) : 0,
    setupCost: problem.setupCost ?? 0,
    maxSetups: problem.maxSetups ?? Infinity,
    costStep: commonStep(kinds.map((kind) => kind.cost)),
    unitLengths: !priced && lengths.every((length) => length === 1),
    leftovers: priced ? leftoversOf(problem, kinds, itemSources, widthUnit / 10 ** WIDTH_DECIMALS) : undefined,
  };
}

/** `unit` is the model's unit of width, in the problem's. */
function leftoversOf(problem: CuttingProblem, kinds: Kind[], itemSources: number[], unit: number): Leftovers {
  return {
    kinds: kinds.map(({ source }) => {
      const { width, trim = 0, wasteCost = 0, remnantCost = 0, rewindUpTo = 0 } = problem.stock[source];
      return {
        trimCost: (trim * wasteCost) / LENGTH_PARTS,
        wasteCost: (unit * wasteCost) / LENGTH_PARTS,
        remnantCost: (unit * remnantCost) / LENGTH_PARTS,
        rewindCost: (width * remnantCost) / LENGTH_PARTS,
        rewindUpTo: inParts(rewindUpTo),
      };
    }),
    items: itemSources.map((source) => {
      const { width, allowance = 0, surplusCost = 0, excessCost = 0, strict = false } = problem.items[source];
      return {
        allowance: inParts(allowance),
        surplusCost: (width * surplusCost) / LENGTH_PARTS,
        excessCost: (width * excessCost) / LENGTH_PARTS,
        strict,
      };
    }),
    narrowestRemnant: Math.ceil((problem.leftovers?.narrowestRemnant ?? Infinity) / unit - 1e-6),
    stripLimit: problem.maxStrips ?? Infinity,
  };
}

const inParts = (length: number): number => Math.round(length * LENGTH_PARTS);

/** A coil can be stopped at any length, so the unit cannot be one that the coils happen to share. */
function fixedLengths(lengths: number[], demands: number[]): { lengths: number[]; demands: number[] } {
  return { lengths: lengths.map(inParts), demands: demands.map(inParts) };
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
