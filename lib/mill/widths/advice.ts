import * as z from 'zod';
import { type Period, SPANS, type Span } from '@/lib/calendar';
import { coded } from '@/lib/faults';
import * as field from '../fields';
import type { Material } from '../material';
import type { PlanInput } from '../plan';
import type { Rules } from '../rules';
import type { Kilograms, Millimetres } from '../units';

/** A coil that the mill could buy, in any of its grades and thicknesses. */
export interface CoilOffer {
  width: Millimetres;
  weightKg: Kilograms;
  pricePerTonne: number;
}

export const MOST_OFFERS = 12;

const offer = z.strictObject({
  width: field.width,
  weightKg: z.number().int().min(500).max(100_000),
  pricePerTonne: z.number().positive().max(1e9),
});

export const widthsRequestSchema = z
  .strictObject({
    /** The orders due in these days; the open orders when absent. */
    from: field.date.optional(),
    to: field.date.optional(),
    span: z.enum(SPANS).default('week'),
    offers: z
      .array(offer)
      .min(1)
      .max(MOST_OFFERS)
      .refine((offers) => new Set(offers.map(({ width }) => width)).size === offers.length, coded('widthRepeated')),
    mostWidths: z.number().int().min(1).max(MOST_OFFERS).default(5),
    timeLimit: z.number().int().min(1).max(7200).default(180),
  })
  .refine(
    ({ from, to }) => (from === undefined) === (to === undefined) && (from ?? '') <= (to ?? ''),
    coded('periodBackwards', 'to'),
  );

/** All that the advice depends on. */
export interface WidthsInput extends Period {
  source: 'period' | 'open';
  span: Span;
  /** The orders of each planning period. */
  periods: PlanInput['orders'][];
  rules: Rules;
  offers: CoilOffer[];
  /** What the mill buys now. */
  today: CoilOffer[];
  mostWidths: number;
  timeLimit: number;
}

/** What slitting every period from some widths comes to, in a year. */
export interface WidthsChoice {
  widths: Millimetres[];
  netCost: number;
  consumedKg: Kilograms;
  scrapKg: Kilograms;
  toBuy: (Material & { width: Millimetres; kg: Kilograms })[];
}

export interface WidthsAdvice {
  /** The best found for 1, 2, 3 … widths. A number of widths is absent while no choice of so few makes every order. */
  choices: (WidthsChoice & { count: number })[];
  today: WidthsChoice | null;
  /** What the orders' figures were multiplied by to make a year. */
  yearFactor: number;
  /** Material groups times planning periods: each is solved by itself. */
  problems: number;
  setsSolved: number;
  setsPlanned: number;
  /** Orders that no width on offer can make. They are in no figure. */
  leftOut: string[];
}
