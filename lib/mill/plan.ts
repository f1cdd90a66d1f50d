import { sum } from '@/lib/numbers';
import type { Coil } from './coil';
import type { Material } from './material';
import type { Order } from './order';
import type { Rules } from './rules';
import type { Strip } from './strip';
import type { Kilograms, Metres, Millimetres } from './units';

export const GOALS = ['cost', 'steel', 'setups'] as const;
export type Goal = (typeof GOALS)[number];

/** The decision for one coil. All else in a plan follows from these and the input. */
export interface CoilCut {
  coil: string;
  strips: Millimetres[];
  /** Where slitting stops and the rest is rewound. Absent for a coil that is slit whole. */
  stopAt?: Metres;
}

/** Everything that a plan depends on. A saved plan keeps its own copy, so later edits cannot change it. */
export interface PlanInput {
  /** `coveredMetres` is strip that other plans have made or reserved for the order. */
  orders: (Order & { coveredMetres?: Metres })[];
  /** `count` is how many are free. */
  coils: (Coil & { remnant?: boolean })[];
  rules: Rules;
  goal: Goal;
  /** `metres` is what is free of each. */
  strips?: Strip[];
  /** Surplus that approved plans have yet to slit. It counts towards the caps on stock strips. */
  comingStrips?: (Material & { width: Millimetres; metres: Metres })[];
  /** Cuts that the plan must contain as they are. */
  pinned?: CoilCut[];
}

export const SCRAP_PARTS = ['edgeTrimKg', 'endCropKg', 'unusedWidthKg', 'beyondToleranceKg'] as const;
export const STEEL_PARTS = ['orderedKg', 'surplusKg', 'remnantKg', ...SCRAP_PARTS] as const;
/** As a table shows them: with the sum of the scrap above its parts, and the sum of all below. */
export const STEEL_ROWS = ['orderedKg', 'surplusKg', 'remnantKg', 'scrapKg', ...SCRAP_PARTS, 'consumedKg'] as const;
export const isScrapPart = (part: string): boolean => (SCRAP_PARTS as readonly string[]).includes(part);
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
  /** The part of `steel.remnantKg` that is rewound at full width; 0 for a coil that is slit whole. */
  rewoundKg: Kilograms;
  /** Coils with the same number share one arrangement of knives. From 1 in each group. */
  setup: number;
  steel: Steel;
}

export interface OrderOutcome {
  id: string;
  product: string;
  customer: string | null;
  stripWidth: Millimetres;
  /** What other plans have not covered. */
  neededMetres: Metres;
  /** The parts of the need that strips in stock meet, and that the plan's coils meet. */
  stockMetres: Metres;
  plannedMetres: Metres;
  surplusMetres: Metres;
  strips: { id: string; metres: Metres }[];
  coils: string[];
}

/** What the search proved about any plan that meets all the group's orders and keeps its pins. */
export interface Bounds {
  /** On the value of the plan's goal. */
  goal?: number;
  /** False where the search had to value leftovers at one price for coils of several. */
  exact?: boolean;
  consumedKg?: Kilograms;
}

export interface GroupPlan extends Material {
  edgeTrim: Millimetres;
  maxStrips: number;
  /** In slitting order. */
  coils: SlitCoil[];
  orders: OrderOutcome[];
  /** Each of the group's stock strips, and what the plan makes of it. */
  stockStrips: { width: Millimetres; metres: Metres }[];
  setups: number;
  steel: Steel;
  netCost: number;
  bounds: Bounds;
  /** The goal's value and a bound on it. Absent when coils run short, since the bound is for whole orders. */
  objective?: { value: number; lowerBound: number; proven: boolean };
}

export type ShortfallReason =
  | { code: 'noCoilsOfGrade'; grade: string }
  | { code: 'noCoilsOfThickness'; grade: string; thickness: Millimetres }
  | { code: 'beyondSlitter'; widestCoil: Millimetres; heaviestCoilTonnes: number }
  | { code: 'coilsTooShort'; endCrop: Metres }
  | { code: 'tooNarrow'; stripWidth: Millimetres; narrowestStrip: Millimetres }
  | { code: 'tooWide'; stripWidth: Millimetres; coilWidth: Millimetres; edgeTrim: Millimetres }
  | { code: 'coilsRanOut'; grade: string; thickness: Millimetres }
  | { code: 'strictTolerance'; tolerancePercent: number }
  | { code: 'setupCap'; maxSetups: number }
  | { code: 'leftOut' };

export interface Shortfall {
  order: string;
  metres: Metres;
  kg: Kilograms;
  reason: ShortfallReason;
}

/** Coils that would make what a group lacks. */
export interface Purchase extends Material {
  width: Millimetres;
  /** Of one coil. */
  weightKg: Kilograms;
  count: number;
}

/** The form in which plans are stored. A change to it needs a new version and a reader for the old one. */
export interface SlittingPlan {
  version: 2;
  groups: GroupPlan[];
  shortfalls: Shortfall[];
  purchases: Purchase[];
  coilCount: number;
  setups: number;
  steel: Steel;
  netCost: number;
  /** How far the goal's value may be from the best possible, as a share of it. Null has no bound. */
  gap: number | null;
}

export type Figures = Pick<SlittingPlan, 'setups' | 'steel' | 'netCost'>;

/** The goal's own figure first, then those that break its ties. */
export function scoreOf(goal: Goal, { netCost, steel, setups }: Figures): number[] {
  return { cost: [netCost, setups], steel: [steel.consumedKg, setups], setups: [setups, netCost] }[goal];
}

/** Negative when the first is the better. */
export function compareScores(first: number[], second: number[]): number {
  return first.map((value, at) => value - second[at]).find((difference) => difference !== 0) ?? 0;
}

/** Of two plans for one input: less steel missing, and then the better value of the goal. */
export function isBetterPlan(goal: Goal, first: SlittingPlan, second: SlittingPlan): boolean {
  const score = (plan: SlittingPlan): number[] => [sum(plan.shortfalls, ({ kg }) => kg), ...scoreOf(goal, plan)];
  return compareScores(score(first), score(second)) < 0;
}

export function cutOf({ id, strips, metres, rewoundKg }: SlitCoil): CoilCut {
  return { coil: id, strips, ...(rewoundKg > 0 && { stopAt: metres }) };
}

export function cutsOf({ groups }: { groups: Pick<GroupPlan, 'coils'>[] }): CoilCut[] {
  return groups.flatMap(({ coils }) => coils.map(cutOf));
}
