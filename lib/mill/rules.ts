import * as z from 'zod';
import { coded } from '@/lib/faults';
import * as field from './fields';
import type { Metres, Millimetres } from './units';

export interface ThicknessBand {
  /** Thickness up to and including this; null in the last band, which has no upper end. */
  upTo: Millimetres | null;
  /** Per side. */
  edgeTrim: Millimetres;
  maxStrips: number;
}

export interface Rules {
  bands: ThicknessBand[];
  endCrop: Metres;
  tubeMillLossPercent: number;
  /** Strip made beyond an order is surplus up to this share of it, and scrap after that. */
  tolerancePercent: number;
  narrowestRemnant: Millimetres;
  /** Values as shares of the coil price. */
  surplusValuePercent: number;
  scrapValuePercent: number;
  /** A set-up costs as much as this many tonnes of coil. */
  setupTonnes: number;
  /** For coils with no price of their own. */
  defaultPricePerTonne: number;
  currency: string;
}

export const DEFAULT_RULES: Rules = {
  bands: [
    { upTo: 2, edgeTrim: 5, maxStrips: 21 },
    { upTo: 3, edgeTrim: 5, maxStrips: 16 },
    { upTo: 4, edgeTrim: 5, maxStrips: 12 },
    { upTo: 5, edgeTrim: 5, maxStrips: 8 },
    { upTo: null, edgeTrim: 5, maxStrips: 6 },
  ],
  endCrop: 3,
  tubeMillLossPercent: 0,
  tolerancePercent: 10,
  narrowestRemnant: 200,
  surplusValuePercent: 80,
  scrapValuePercent: 45,
  setupTonnes: 0.1,
  defaultPricePerTonne: 700,
  currency: 'USD',
};

const upTo = (most: number): z.ZodNumber => z.number().min(0).max(most);

const band = z.strictObject({
  upTo: field.optional(field.thickness),
  edgeTrim: field.withDecimals(upTo(200), 2),
  maxStrips: z.number().int().min(1).max(200),
});

const rising = (bands: ThicknessBand[]): boolean =>
  bands.every(({ upTo: limit }, at) =>
    at === bands.length - 1 ? limit === null : limit !== null && limit > (bands[at - 1]?.upTo ?? 0),
  );

export const rulesSchema: z.ZodType<Rules> = z
  .strictObject({
    bands: z.array(band).min(1).max(30).refine(rising, coded('bandsOutOfOrder')),
    endCrop: upTo(200),
    tubeMillLossPercent: upTo(50),
    tolerancePercent: upTo(100),
    narrowestRemnant: field.width,
    surplusValuePercent: upTo(100),
    scrapValuePercent: upTo(95),
    setupTonnes: upTo(100),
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
  );

export function bandFor({ bands }: Rules, thickness: Millimetres): ThicknessBand {
  return bands.find((candidate) => thickness <= (candidate.upTo ?? Infinity)) ?? bands[bands.length - 1];
}
