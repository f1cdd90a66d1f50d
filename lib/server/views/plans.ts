import type { Baseline } from '@/lib/mill/baseline/baseline';
import type { CoilCut, Goal, SlittingPlan } from '@/lib/mill/plan';
import type { AlternativeName } from '@/lib/mill/planning/plan-mill';
import type { Rules } from '@/lib/mill/rules';
import type { Kilograms } from '@/lib/mill/units';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import type { RunHeader } from './runs';

export const PLAN_STATUSES = ['draft', 'approved', 'slit', 'cancelled'] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

export interface PlanSummary extends Pick<SlittingPlan, 'coilCount' | 'setups' | 'steel' | 'netCost' | 'gap'> {
  ordersShort: number;
  currency: string;
}

/** A plan as it is listed. */
export interface PlanHeader extends RunHeader {
  status: PlanStatus;
  revision: number;
  goal: Goal;
  method: CuttingMethod;
  seed: number;
  timeLimit: number;
  orderCount: number;
  approvedAt: string | null;
  approvedBy: string | null;
  summary: PlanSummary | null;
}

export interface Alternative {
  name: AlternativeName | 'edited';
  summary: PlanSummary;
}

/** A coil that an approved plan holds or has slit. */
export interface FloorCoil {
  sequence: number;
  heat: string | null;
  slitAt: string | null;
  weighedScrapKg: Kilograms | null;
}

export interface PlanView extends PlanHeader {
  rules: Rules;
  result: SlittingPlan | null;
  baseline: Baseline | null;
  alternatives: Alternative[];
  chosen: Alternative['name'] | null;
  pinned: CoilCut[];
  excluded: string[];
  basedOn: { id: string; number: number } | null;
  floor: FloorCoil[];
}

export const TIME_LIMITS = [10, 30, 60, 300];
export const DEFAULT_TIME_LIMIT = 30;

export function summarise(
  { coilCount, setups, steel, netCost, gap, shortfalls }: SlittingPlan,
  { currency }: Rules,
): PlanSummary {
  return { coilCount, setups, steel, netCost, gap, ordersShort: shortfalls.length, currency };
}
