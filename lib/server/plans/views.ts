import type { Fault } from '@/lib/faults';
import type { Goal, SlittingPlan } from '@/lib/mill/plan';
import type { Rules } from '@/lib/mill/rules';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';

export type RunState = 'queued' | 'running' | 'finished' | 'failed';

export interface PlanSummary extends Pick<SlittingPlan, 'coilCount' | 'setups' | 'steel' | 'netCost' | 'gap'> {
  ordersShort: number;
  currency: string;
}

/** A plan as it is listed. */
export interface PlanHeader {
  id: string;
  number: number;
  state: RunState;
  /** Someone asked for the search to end before its time limit. */
  stopped: boolean;
  goal: Goal;
  method: CuttingMethod;
  seed: number;
  timeLimit: number;
  /** Seconds searched so far, or in all. */
  seconds: number;
  orderCount: number;
  createdAt: string;
  createdBy: string;
  summary: PlanSummary | null;
  failure: Fault | null;
}

export interface PlanView extends PlanHeader {
  rules: Rules;
  result: SlittingPlan | null;
}

export const TIME_LIMITS = [10, 30, 60, 300];
export const DEFAULT_TIME_LIMIT = 30;

export function isActive({ state }: Pick<PlanHeader, 'state'>): boolean {
  return state === 'queued' || state === 'running';
}

export function summarise(
  { coilCount, setups, steel, netCost, gap, shortfalls }: SlittingPlan,
  { currency }: Rules,
): PlanSummary {
  return { coilCount, setups, steel, netCost, gap, ordersShort: shortfalls.length, currency };
}
