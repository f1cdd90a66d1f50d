import type { Period, Span } from '@/lib/calendar';
import { STEEL_PARTS, type Steel } from './plan';
import type { Kilograms } from './units';

/** Every figure that adds up over approved plans. */
export const SUMMED = [
  'consumedKg',
  'scrapKg',
  ...STEEL_PARTS,
  'setups',
  'netCost',
  'scrapAvoidedKg',
  'steelSavedKg',
  'netCostSaved',
  'leastScrapKg',
  'leastConsumedKg',
] as const;

export interface Totals extends Steel, Record<(typeof SUMMED)[number], number> {
  plans: number;
  /** Steel in groups that have no hand plan to compare with, and in plans whose money is of another currency. */
  uncomparedKg: Kilograms;
  otherCurrencyKg: Kilograms;
}

/** What the shop floor has recorded of a period's plans. */
export interface FloorTotals {
  coils: number;
  slitCoils: number;
  slitKg: Kilograms;
  /** Of the coils whose scrap was weighed. */
  weighedCoils: number;
  plannedScrapKg: Kilograms;
  weighedScrapKg: Kilograms;
}

export const WASTE_KINDS = ['grade', 'thickness', 'width', 'product'] as const;
export type WasteKind = (typeof WASTE_KINDS)[number];

export interface Waster {
  /** A grade, a thickness or a coil width in millimetres, or a product. */
  name: string;
  /** Consumed; for a product, what was ordered of it plus its scrap. */
  baseKg: Kilograms;
  scrapKg: Kilograms;
}

/** The lower ends of the bands of age, in days. */
export const AGES = [0, 31, 91, 181];

export interface AgeBand {
  /** The first and last day on which its pieces were made. */
  from: string | null;
  to: string | null;
  /** Undefined for stock that has no date. */
  days?: [from: number, to: number | null];
  stripKg: Kilograms;
  remnantKg: Kilograms;
}

export interface ReportFilter extends Period {
  by: Span;
  grade?: string;
  thickness?: number;
  data: 'real' | 'demo';
}

export interface Report {
  filter: ReportFilter;
  timeZone: string;
  currency: string;
  historicalScrapPercent: number | null;
  today: string;
  now: Totals & FloorTotals;
  before: Totals & FloorTotals & Period;
  trend: (Totals & Period)[];
  /** The most scrap first. */
  wasters: Record<WasteKind, Waster[]>;
  /** As of today, whatever the period. */
  stock: AgeBand[];
  /** What the filters can be set to. */
  choices: { grades: string[]; thicknesses: number[]; data: ReportFilter['data'][] };
}

export type Format = 'tonnes' | 'percent' | 'money' | 'number';

export interface Figure {
  format: Format;
  /** Null where there is nothing to divide by. */
  of(totals: Totals & FloorTotals): number | null;
  /** Which way is good, if either is. */
  better?: 'more' | 'less';
}

export function share(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

/** The headline figures. The screen, the PDF and the workbook all show these. */
export const FIGURES = {
  slit: { format: 'tonnes', of: ({ consumedKg }) => consumedKg },
  yield: { format: 'percent', of: ({ orderedKg, consumedKg }) => share(orderedKg, consumedKg), better: 'more' },
  scrapAvoided: { format: 'tonnes', of: ({ scrapAvoidedKg }) => scrapAvoidedKg, better: 'more' },
  steelSaved: { format: 'tonnes', of: ({ steelSavedKg }) => steelSavedKg, better: 'more' },
  costSaved: { format: 'money', of: ({ netCostSaved }) => netCostSaved, better: 'more' },
  setupRate: { format: 'number', of: ({ setups, consumedKg }) => share(100_000 * setups, consumedKg), better: 'less' },
} satisfies Record<string, Figure>;
export type FigureName = keyof typeof FIGURES;

export const TREND_LINES = ['plans', 'baseline', 'bound'] as const;
export const TREND_MEASURES = ['scrap', 'notOrdered'] as const;
export type TrendMeasure = (typeof TREND_MEASURES)[number];

/** Each as a share of the steel that it consumes or would. */
export function trendOf(totals: Totals, measure: TrendMeasure): Record<(typeof TREND_LINES)[number], number | null> {
  const { consumedKg, orderedKg, scrapKg, scrapAvoidedKg, steelSavedKg, leastScrapKg, leastConsumedKg } = totals;
  const byHandKg = consumedKg + steelSavedKg;
  if (measure === 'scrap')
    return {
      plans: share(scrapKg, consumedKg),
      baseline: share(scrapKg + scrapAvoidedKg, byHandKg),
      bound: share(leastScrapKg, consumedKg),
    };
  const notOrdered = (kg: Kilograms): number | null => share(kg - orderedKg, kg);
  return { plans: notOrdered(consumedKg), baseline: notOrdered(byHandKg), bound: notOrdered(leastConsumedKg) };
}

/** What the same orders would have lost at the mill's old rate, less what they did lose. */
export function savedOnHistory({ consumedKg, scrapKg }: Totals, historicalScrapPercent: number): Kilograms {
  const rate = historicalScrapPercent / 100;
  return Math.round(((consumedKg - scrapKg) * rate) / (1 - rate) - scrapKg);
}
