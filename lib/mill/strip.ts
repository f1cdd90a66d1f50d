import * as z from 'zod';
import * as field from './fields';
import type { Material } from './material';
import { type Kilograms, type Metres, type Millimetres, stripKgPerMetre, toMillimetre } from './units';

/** A slit strip in stock. Plans take what orders need from these before they slit more. */
export interface Strip extends Material {
  id: string;
  heat: string | null;
  width: Millimetres;
  metres: Metres;
  slitOn: string | null;
}

export const stripSchema: z.ZodType<Strip> = z
  .strictObject({
    id: field.identifier,
    heat: field.optional(field.identifier),
    grade: field.grade,
    thickness: field.thickness,
    width: field.width,
    metres: z.number().positive().min(0.001).max(1e7),
    slitOn: field.optional(field.date),
  })
  .transform((strip) => ({ ...strip, metres: toMillimetre(strip.metres) }));

export function stripKg({ width, thickness, metres }: Pick<Strip, 'width' | 'thickness' | 'metres'>): Kilograms {
  return stripKgPerMetre(width, thickness) * metres;
}
