import type { Material } from '@/lib/mill/material';
import type { Steel } from '@/lib/mill/plan';
import type { Kilograms, Millimetres } from '@/lib/mill/units';

export const DRILL_LISTS = ['plans', 'coils', 'products'] as const;
export type DrillList = (typeof DRILL_LISTS)[number];

interface Counted extends Material {
  id: string;
  planId: string;
  plan: number;
  approvedAt: string;
}

/** The rows that the report's figures are sums of. */
export interface DrillItems {
  plans: Counted &
    Steel & {
      setups: number;
      netCost: number;
      currency: string;
      compared: boolean;
      scrapAvoidedKg: Kilograms;
      steelSavedKg: Kilograms;
      netCostSaved: number;
    };
  coils: Counted &
    Pick<Steel, 'consumedKg' | 'orderedKg' | 'surplusKg' | 'remnantKg' | 'scrapKg'> & {
      coil: string;
      heat: string | null;
      width: Millimetres;
      slitAt: string | null;
      weighedScrapKg: Kilograms | null;
    };
  products: Counted & { product: string; orderedKg: Kilograms; scrapKg: Kilograms };
}
