export const LP_METHODS = ['auto', 'newton', 'primal-projection', 'dual-projection', 'highs'] as const;
export const SCHEMES = ['column', 'row', 'cell', 'matrix-free'] as const;
export const LINEAR_SOLVERS = ['auto', 'cholesky', 'cg'] as const;

export type LpMethod = (typeof LP_METHODS)[number];
export type Scheme = (typeof SCHEMES)[number];
export type LinearSolver = (typeof LINEAR_SOLVERS)[number];
export type Projection = 'primal-projection' | 'dual-projection';
