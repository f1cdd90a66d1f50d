import type { Highs } from 'highs';
import type { Effort } from '../../search/effort';

export interface IntegerColumn {
  cost: number;
  most: number;
  rows: number[];
  values: number[];
}

/** Least cost over whole numbers of columns, with each row's total within its range. */
export interface IntegerProgram {
  rows: { least: number; most: number }[];
  columns: IntegerColumn[];
}

export interface IntegerSolution {
  counts?: number[];
  /** Nothing costs less; Infinity when the rows cannot be met. */
  bound: number;
}

/** HiGHS's own neighbourhood searches and strong branching run for seconds without a check, and repeat what dives do. */
const OPTIONS = {
  output_flag: false,
  presolve: 'off',
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
};

/** Solves by HiGHS's branch and cut for about `work`, counted in pivots and nodes so that it repeats exactly. */
export function solveIntegerProgram(
  highs: Highs,
  { rows, columns }: IntegerProgram,
  work: number,
  effort: Effort,
): IntegerSolution {
  if (columns.length === 0) return { bound: rows.some((row) => row.least > 0) ? Infinity : 0 };
  if (effort.stopped) return { bound: 0 };
  const starts = [0];
  for (const column of columns) starts.push(starts[starts.length - 1] + column.rows.length);
  const { callbackType, modelStatus, solutionStatus, variableType } = highs.constants;
  const data = {
    numCols: columns.length,
    numRows: rows.length,
    colCost: columns.map((column) => column.cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map((column) => column.most),
    integrality: columns.map(() => variableType.integer),
    rowLower: rows.map((row) => row.least),
    rowUpper: rows.map((row) => row.most),
    matrix: {
      format: 'csc' as const,
      numRows: rows.length,
      numCols: columns.length,
      starts,
      indices: columns.flatMap((column) => column.rows),
      values: columns.flatMap((column) => column.values),
    },
  };
  return highs.withModel(data, (mip): IntegerSolution => {
    mip.options.set(OPTIONS);
    if (Number.isFinite(effort.secondsLeft)) mip.options.set('time_limit', effort.secondsLeft);
    const perCheck = 700 + 8 * columns.length;
    const perPivot = 20 + rows.length + columns.length / 20;
    let checks = 0;
    let spent = 0;
    const { modelStatus: status } = mip.run({
      [callbackType.mipInterrupt]: (event) => {
        spent = ++checks * perCheck + Math.max(0, Number(event.data.mip_total_lp_iterations ?? 0)) * perPivot;
        if (spent > work || effort.stopped) event.interrupt();
        return undefined;
      },
    });
    effort.add(5000 + 30 * columns.length + spent);
    if (status === modelStatus.infeasible) return { bound: Infinity };
    const found = mip.info.get('primal_solution_status') === solutionStatus.feasible;
    const sound: number[] = [modelStatus.optimal, modelStatus.interrupted, modelStatus.timeLimit];
    const bound = Number(mip.info.get('mip_dual_bound'));
    return {
      counts: found ? Array.from(mip.getSolution().colValue, Math.round) : undefined,
      bound: sound.includes(status) && Number.isFinite(bound) ? bound : 0,
    };
  });
}
