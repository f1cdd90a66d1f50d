import type { Fault } from '@/lib/faults';
import type { ClusterProblem, ClusterResult } from '@/lib/solvers/clusters/problem';
import type { PublishedEnergy } from '@/lib/solvers/clusters/published';
import type { LpProgress, LpResult } from '@/lib/solvers/lp/result';
import type { CoverResult } from '@/lib/solvers/set-cover/problem';
import type { RunHeader } from './runs';

export const SOLVER_NAMES = ['lp', 'cover', 'cluster'] as const;
export type SolverName = (typeof SOLVER_NAMES)[number];

export type Setting = string | number | boolean;

export interface ResearchRequest {
  solver: SolverName;
  sample?: string;
  generate?: Record<string, unknown>;
  upload?: string;
  options: Record<string, unknown>;
  seed: number;
  timeLimit: number;
  /** Values for any of the above, by path. Every combination is run. */
  sweep?: Record<string, Setting[]>;
  /** Islands as jobs of their own, which exchange their best between rounds. */
  spread?: { islands: number; rounds: number };
}

/** What runs of any solver are compared by. */
export interface ResearchSummary {
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'unfinished';
  method: string;
  value: number | null;
  bound: number | null;
  seconds: number;
  /** The value, or for an LP the largest residual, over time. */
  curve: [seconds: number, value: number][];
}

export interface ResearchItem extends RunHeader {
  request: ResearchRequest;
  uploadName: string | null;
  parentId: string | null;
  round: number;
  summary: ResearchSummary | null;
}

export interface ResearchJob extends ResearchItem {
  /** As much of the result as a page shows. The download has all. */
  view: Views[SolverName] | null;
  parts: ResearchItem[];
}

export interface Views {
  lp: {
    history: LpProgress[];
    /** Once the solve has ended. */
    result?: Omit<LpResult, 'history' | 'x' | 'u' | 'v' | 'columnNames' | 'rowNames' | 'certificate'>;
    /** The first values that are not zero, of the solution or of the certificate. */
    values?: { of: 'x' | 'farkas' | 'ray' | 'crossed-bounds'; count: number; first: [name: string, value: number][] };
  };
  cover: Omit<CoverResult, 'columns' | 'coverage' | 'elite'> & {
    setCount: number;
    /** How many rows are covered once, twice, and so on. */
    rowsByCoverage: { times: number; rows: number }[];
    notices: Fault[];
  };
  cluster: Omit<ClusterResult, 'coordinates' | 'elite'> & {
    problem: ClusterProblem;
    published?: PublishedEnergy & { gap: number };
    /** Sizes of the kept structures that it started from. */
    grownFrom: number[];
    notices: Fault[];
  };
}

/** One field of the launch form, taken from a solver's schema. */
export interface FormField {
  path: string;
  choices?: string[];
  initial?: Setting;
  required: boolean;
  kind: 'number' | 'choice' | 'flag';
}

export interface SolverForm {
  name: SolverName;
  samples: string[];
  generate: FormField[];
  options: FormField[];
  uploadIs: 'problem' | 'start';
  hasIslands: boolean;
}

export const MOST_UPLOAD_BYTES = 200 * 2 ** 20;
