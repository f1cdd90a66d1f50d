import { sum } from '@/lib/numbers';
import type { Coil } from './coil';
import type { Material } from './material';
import type { Order } from './order';
import type { Rules } from './rules';
import type { Kilograms, Metres, Millimetres } from './units';

export const GOALS = ['cost', 'steel', 'setups'] as const;
export type Goal = (typeof GOALS)[number];

/** Everything that a plan depends on. A saved plan keeps its own copy, so later edits cannot change it. */
export interface PlanInput {
  orders: Order[];
  coils: Coil[];
  rules: Rules;
  goal: Goal;
}

export const SCRAP_PARTS = ['edgeTrimKg', 'endCropKg', 'unusedWidthKg', 'beyondToleranceKg'] as const;
export const STEEL_PARTS = ['orderedKg', 'surplusKg', 'remnantKg', ...SCRAP_PARTS] as const;
export type SteelPart = (typeof STEEL_PARTS)[number];

/** Whole kilograms. The parts add up to `consumedKg` exactly, and the scrap parts to `scrapKg`. */
export type Steel = Record<SteelPart | 'consumedKg' | 'scrapKg', Kilograms>;

export interface SlitCoil {
  /** Repeats when a row stands for several coils. */
  id: string;
  heat: string | null;
  /** Not in the yard yet. */
  toBuy: boolean;
  width: Millimetres;
  /** What each strip yields. */
  metres: Metres;
  /** Widest first. */
  strips: Millimetres[];
  /** Width that goes back to the yard; 0 for none. */
  remnantWidth: Millimetres;
  /** Coils with the same number share one arrangement of knives. From 1 in each group. */
  setup: number;
  steel: Steel;
}

export interface OrderOutcome {
  id: string;
  product: string;
  customer: string | null;
  stripWidth: Millimetres;
  neededMetres: Metres;
  /** The part of the need that the plan meets. */
  plannedMetres: Metres;
  surplusMetres: Metres;
  coils: string[];
}

export interface GroupPlan extends Material {
  edgeTrim: Millimetres;
  maxStrips: number;
  /** In slitting order. */
  coils: SlitCoil[];
  orders: OrderOutcome[];
  setups: number;
  steel: Steel;
  netCost: number;
  /** The goal's value and a proven bound on it. Absent when coils run short, since the bound is for whole orders. */
  objective?: { value: number; lowerBound: number };
}

export type ShortfallReason =
  | { code: 'noCoilsOfGrade'; grade: string }
  | { code: 'noCoilsOfThickness'; grade: string; thickness: Millimetres }
  | { code: 'coilsTooShort'; endCrop: Metres }
  | { code: 'tooWide'; stripWidth: Millimetres; coilWidth: Millimetres; edgeTrim: Millimetres }
  | { code: 'coilsRanOut'; grade: string; thickness: Millimetres }
  | { code: 'noPlanFound' };

export interface Shortfall {
  order: string;
  metres: Metres;
  kg: Kilograms;
  reason: ShortfallReason;
}

/** The form in which plans are stored. A change to it needs a new version and a reader for the old one. */
export interface SlittingPlan {
  version: 1;
  groups: GroupPlan[];
  shortfalls: Shortfall[];
  coilCount: number;
  setups: number;
  steel: Steel;
  netCost: number;
  /** How far the goal's value may be from the best possible, as a share of it. 0 is proven best; null has no bound. */
  gap: number | null;
}

/** Of two plans for one input: less steel missing, and then the better value of the goal. */
export function isBetterPlan(first: SlittingPlan, second: SlittingPlan): boolean {
  const missing = ({ shortfalls }: SlittingPlan): number => sum(shortfalls, ({ kg }) => kg);
  const value = ({ groups }: SlittingPlan): number =>
    sum(groups, (group) => group.objective?.value ?? group.steel.consumedKg);
  return (missing(first) - missing(second) || value(first) - value(second)) < 0;
}
