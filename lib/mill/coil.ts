import * as z from 'zod';
import * as field from './fields';
import { downToMillimetre, type Kilograms, type Metres, type Millimetres, stripKgPerMetre } from './units';

/** `count` like coils in the yard, or a width that can be bought in any number. */
export interface Coil {
  id: string;
  heat: string | null;
  grade: string;
  thickness: Millimetres;
  width: Millimetres;
  /** Of one coil. */
  weightKg: Kilograms;
  pricePerTonne: number | null;
  receivedOn: string | null;
  count: number;
  purchasable: boolean;
}

export const coilSchema: z.ZodType<Coil> = z
  .strictObject({
    id: field.identifier,
    heat: field.optional(field.identifier),
    grade: field.grade,
    thickness: field.thickness,
    // The lower limits catch metres or a misread "1,250" as millimetres, and tonnes as kilograms.
    width: field.width.min(10),
    weightKg: z.number().positive().min(50).max(100_000),
    pricePerTonne: field.optional(z.number().positive().max(1e9)),
    receivedOn: field.optional(field.date),
    count: field.optional(z.number().int().min(1).max(100_000)),
    purchasable: field.optional(z.boolean()),
  })
  .transform((coil) => ({
    ...coil,
    weightKg: Math.round(coil.weightKg),
    count: coil.purchasable ? 1 : (coil.count ?? 1),
    purchasable: coil.purchasable ?? false,
  }));

/** What one strip of the coil yields, in whole millimetres rounded down. */
export function usableMetres(coil: Pick<Coil, 'weightKg' | 'width' | 'thickness'>, endCrop: Metres): Metres {
  return Math.max(0, downToMillimetre(coil.weightKg / stripKgPerMetre(coil.width, coil.thickness) - endCrop));
}
