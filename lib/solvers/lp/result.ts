import type { Fault } from '@/lib/faults';
import type { Projection, Scheme } from './choices';
import type { Shape } from './problem';

export type LpStatus = 'optimal' | 'infeasible' | 'unbounded' | 'unfinished';

/** Δ₁, Δ₂ and Δ₃ of the thesis, in the problem's own units. */
export interface Residuals {
  primal: number;
  gap: number;
  dual: number;
}

/** The state before one Newton step. */
export interface LpProgress extends Residuals {
  iteration: number;
  /** Which maximisation it belongs to, from 1. */
  pass: number;
  seconds: number;
  /** α or β. */
  penalty: number;
  /** Lines of the matrix, slacks included, that make up the Hessian. */
  active: number;
}

export const PHASES = [
  'prepare',
  'products',
  'hessian',
  'factor',
  'cg',
  'search',
  'exchange',
  'verify',
  'highs',
] as const;
export type Phase = (typeof PHASES)[number];
/** Seconds on the first rank. */
export type TimeSplit = Record<Phase, number>;

export type Certificate<Vector = number[]> =
  /** A lower bound above its upper bound. */
  | { kind: 'crossed-bounds'; of: 'row' | 'column'; index: number }
  /** Multipliers that add the rows up to one that no x within its bounds can meet. */
  | { kind: 'farkas'; ray: Vector }
  /** A direction from the feasible x along which the objective improves without end. */
  | { kind: 'ray'; ray: Vector };

export interface ProjectionReport {
  /** Whether the point returned solves the problem, and so is the projection. */
  exact: boolean;
  /** The α or β that gave it. */
  penalty: number;
  /** From the given point. */
  distance: number;
  /** α* or β*: the least penalty at which one maximisation is exact. If 0 or less, every penalty is. */
  threshold: number | null;
  thresholdBy: 'formula' | 'search' | null;
}

export interface Effort {
  passes: number;
  newtonSteps: number;
  cgSteps: number;
  factorisations: number;
}

/** Plain JSON. */
export interface LpResult {
  status: LpStatus;
  /** The method whose answer this is. */
  method: Projection | 'highs';
  objective: number | null;
  /** Of a generated problem. */
  knownObjective?: number;
  residuals: Residuals | null;
  solveSeconds: number;
  shape: Shape;
  /** How Newton's method was laid out, if it ran. */
  layout?: { scheme: Scheme; ranks: number; hessian: 'sparse' | 'dense' | 'none'; transport: 'threads' | 'mpi' };
  effort: Effort;
  time: TimeSplit;
  history: LpProgress[];
  notices: Fault[];
  certificate?: Certificate;
  projection?: ProjectionReport;
  x?: number[];
  /** The objective's rate of change with each row's bound. */
  u?: number[];
  /** Reduced costs, given with a dual projection. */
  v?: number[];
  columnNames?: string[];
  rowNames?: string[];
}
