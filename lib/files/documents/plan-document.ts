import type { Baseline } from '@/lib/mill/baseline/baseline';
import type { PlannedCoil } from '@/lib/mill/pieces';
import type { Goal, SlittingPlan } from '@/lib/mill/plan';
import type { Rules } from '@/lib/mill/rules';
import type { Kilograms } from '@/lib/mill/units';

export interface DocumentCoil extends PlannedCoil {
  /** As it is now, which for a coil that was bought may be known only on the floor. */
  heat: string | null;
  slitAt: string | null;
  weighedScrapKg: Kilograms | null;
}

/** All that a plan's papers are made from. */
export interface PlanDocument {
  number: number;
  status: 'draft' | 'approved' | 'slit' | 'cancelled';
  demo: boolean;
  date: string;
  goal: Goal;
  rules: Rules;
  result: SlittingPlan;
  baseline: Baseline | null;
  coils: DocumentCoil[];
}
