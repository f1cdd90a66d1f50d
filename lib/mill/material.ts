import type { Millimetres } from './units';

export interface Material {
  grade: string;
  thickness: Millimetres;
}

/** Letter case and spaces in a grade carry no meaning. */
export function gradeKey({ grade }: Pick<Material, 'grade'>): string {
  return grade.replace(/\s/g, '').toUpperCase();
}

/** Equal for orders and coils of one material group. */
export function materialKey(material: Material): string {
  return `${gradeKey(material)} ${material.thickness}`;
}
