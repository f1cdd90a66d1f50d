import type { Material } from '@/lib/mill/material';
import type { RemnantPiece } from '@/lib/mill/pieces';
import type { Kilograms, Metres, Millimetres } from '@/lib/mill/units';
import type { PlanStatus } from './plans';
import type { Items } from './registers';

export interface PlanLink {
  id: string;
  number: number;
  status: PlanStatus;
}

export interface TracedStrip {
  id: string;
  width: Millimetres;
  orders: { order: string; metres: Metres; plan: PlanLink }[];
  /** In stock, or on its way there. */
  freeMetres: Metres;
}

/** One coil of an approved plan, and what has come of it. */
export interface Slitting extends Material {
  plan: PlanLink;
  sequence: number;
  coil: string;
  parentCoil: string | null;
  heat: string | null;
  width: Millimetres;
  weightKg: Kilograms;
  slitAt: string | null;
  scrapKg: Kilograms;
  weighedScrapKg: Kilograms | null;
  strips: TracedStrip[];
  remnants: RemnantPiece[];
}

export interface Trace {
  orders: Items['orders'][];
  /** Those that are still free, wholly or in part. */
  coils: Items['coils'][];
  /** Oldest first, so that a remnant follows its parent. */
  slittings: Slitting[];
  /** Strips that were entered as stock, and so have no coil here. */
  strips: (TracedStrip & { heat: string | null })[];
  /** More was found than is shown. */
  truncated: boolean;
  /** When nothing has this name: some that contain it. */
  suggestions: string[];
}
