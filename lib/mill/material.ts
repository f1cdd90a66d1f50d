import type { Millimetres } from './units';

export interface Material {
  grade: string;
  thickness: Millimetres;
}

/** Equal for orders and coils of one material group. Letter case and spaces in a grade carry no meaning. */
export function materialKey({ grade, thickness }: Material): string {
  return `${grade.replace(/\s/g, '').toUpperCase()} ${thickness}`;
}
