import * as z from 'zod';
import { coded } from '@/lib/faults';
import * as field from './fields';
import { type Material, materialKey } from './material';
import type { Metres, Millimetres } from './units';

export interface ThicknessBand {
  /** Thickness up to and including this; null in the last band, which has no upper end. */
  upTo: Millimetres | null;
  /** Per side. */
  edgeTrim: Millimetres;
  maxStrips: number;
}

/** A fast-moving width that may fill spare width until this much of it is in stock. */
export interface StockStrip extends Material {
  width: Millimetres;
  capTonnes: number;
}

export interface Rules {
  bands: ThicknessBand[];
  endCrop: Metres;
  narrowestStrip: Millimetres;
  /** What the slitter can take. */
  widestCoil: Millimetres;
  heaviestCoilTonnes: number;
  tubeMillLossPercent: number;
  /** An order counts as met when it lacks no more than this share. */
  underTolerancePercent: number;
  /** Strip made beyond an order is surplus up to this share of it, and scrap after that. */
  tolerancePercent: number;
  stockStrips: StockStrip[];
  narrowestRemnant: Millimetres;
  /** Whether a coil may be slit in part, if what is rewound weighs at least `lightestRewoundTonnes`. */
  rewinding: boolean;
  lightestRewoundTonnes: number;
  /** Between equal plans, use remnants and then the oldest coils. */
  oldestFirst: boolean;
  /** Values as shares of the coil price. */
  surplusValuePercent: number;
  scrapValuePercent: number;
  /** A set-up costs as much as this many tonnes of coil. */
  setupTonnes: number;
  /** Over all material groups of a plan; null for no limit. */
  maxSetups: number | null;
  /** For coils with no price of their own. */
  defaultPricePerTonne: number;
  currency: string;
}

/** The rules that are one number each, by what they are about. */
export const RULE_TOPICS = {
  slitter: ['endCrop', 'narrowestStrip', 'widestCoil', 'heaviestCoilTonnes', 'maxSetups'],
  orders: ['underTolerancePercent', 'tolerancePercent', 'tubeMillLossPercent'],
  remnants: ['narrowestRemnant', 'lightestRewoundTonnes'],
  money: ['defaultPricePerTonne', 'setupTonnes', 'surplusValuePercent', 'scrapValuePercent'],
} as const satisfies Record<string, (keyof Rules)[]>;
export const NUMBER_RULES = Object.values(RULE_TOPICS).flat();
export const SWITCH_RULES = ['rewinding', 'oldestFirst'] as const;

export const DEFAULT_RULES: Rules = {
  bands: [
    { upTo: 2, edgeTrim: 5, maxStrips: 21 },
    { upTo: 3, edgeTrim: 5, maxStrips: 16 },
    { upTo: 4, edgeTrim: 5, maxStrips: 12 },
    { upTo: 5, edgeTrim: 5, maxStrips: 8 },
    { upTo: null, edgeTrim: 5, maxStrips: 6 },
  ],
  endCrop: 3,
  narrowestStrip: 20,
  widestCoil: 1600,
  heaviestCoilTonnes: 30,
  tubeMillLossPercent: 0,
  underTolerancePercent: 0,
  tolerancePercent: 10,
  stockStrips: [],
  narrowestRemnant: 200,
  rewinding: true,
  lightestRewoundTonnes: 2.5,
  oldestFirst: true,
  surplusValuePercent: 80,
  scrapValuePercent: 45,
  setupTonnes: 0.1,
  maxSetups: null,
  defaultPricePerTonne: 700,
  currency: 'USD',
};

const upTo = (most: number): z.ZodNumber => z.number().min(0).max(most);

const band = z.strictObject({
  upTo: field.optional(field.thickness),
  edgeTrim: field.withDecimals(upTo(200), 2),
  maxStrips: z.number().int().min(1).max(200),
});

const stockStrip = z.strictObject({
  grade: field.grade,
  thickness: field.thickness,
  width: field.width,
  capTonnes: z.number().positive().max(100_000),
});

const distinct = (strips: StockStrip[]): boolean =>
  new Set(strips.map((strip) => `${materialKey(strip)} ${strip.width}`)).size === strips.length;

const rising = (bands: ThicknessBand[]): boolean =>
  bands.every(({ upTo: limit }, at) =>
    at === bands.length - 1 ? limit === null : limit !== null && limit > (bands[at - 1]?.upTo ?? 0),
  );

export const rulesSchema: z.ZodType<Rules> = z
  .strictObject({
    bands: z.array(band).min(1).max(30).refine(rising, coded('bandsOutOfOrder')),
    endCrop: upTo(200),
    narrowestStrip: field.width,
    widestCoil: field.width,
    heaviestCoilTonnes: z.number().positive().max(100),
    tubeMillLossPercent: upTo(50),
    underTolerancePercent: upTo(50),
    tolerancePercent: upTo(100),
    stockStrips: z.array(stockStrip).max(500).refine(distinct, coded('stockStripRepeated')),
    narrowestRemnant: field.width,
    rewinding: z.boolean(),
    lightestRewoundTonnes: z.number().min(0.05).max(100),
    oldestFirst: z.boolean(),
    surplusValuePercent: upTo(100),
    scrapValuePercent: upTo(95),
    setupTonnes: upTo(100),
    maxSetups: field.optional(z.number().int().min(1).max(10_000)),
    defaultPricePerTonne: z.number().positive().max(1e9),
    currency: z
      .string()
      .trim()
      .toUpperCase()
      .refine((code) => /^[A-Z]{3}$/.test(code), coded('notCurrency')),
  })
  .refine(
    (rules) => rules.surplusValuePercent >= rules.scrapValuePercent,
    coded('surplusBelowScrap', 'surplusValuePercent'),
  )
  .refine((rules) => rules.narrowestRemnant >= rules.narrowestStrip, coded('remnantBelowStrip', 'narrowestRemnant'))
  .refine(
    (rules) => rules.stockStrips.every(({ width }) => width >= rules.narrowestStrip),
    coded('remnantBelowStrip', 'stockStrips'),
  );

export function bandFor({ bands }: Rules, thickness: Millimetres): ThicknessBand {
  return bands.find((candidate) => thickness <= (candidate.upTo ?? Infinity)) ?? bands[bands.length - 1];
}
