import type { LinearSolver, Projection, Scheme } from './choices';
import { hessianLength, KERNEL_SPEED, MOST_VALUES } from './linear/sizes';
import type { LpOptions } from './options';
import type { Matrix, Shape } from './problem';
import { type Division, gridWidth } from './ranks/grid';

/** Below this many nonzeros, threads cost more to start and to keep in step than they save. */
const NONZEROS_PER_RANK = 250_000;
/** Typical counts on random problems, for comparing the schemes. */
const STEPS = { cg: 500, products: 70, activePerRow: 4 };
/** AᵀA hardly changes, so the dual projection keeps its factor. */
const FACTORISATIONS = { 'primal-projection': 20, 'dual-projection': 2 };

/** How Newton's method is laid out for one problem. */
export interface Plan extends Division {
  projection: Projection;
  hessian: 'sparse' | 'dense' | 'none';
  linearSolver: LinearSolver;
}

/** What the choice of a plan depends on. */
export interface Profile extends Shape {
  /** Σ length² over the columns and over the rows: the work of forming AAᵀ and AᵀA. Left out for a random matrix. */
  pairs?: Record<Matrix['by'], number>;
}

export function profileOf(matrix: Matrix): Profile {
  const { rows, columns, starts, indices, by } = matrix;
  const nonzeros = starts[starts.length - 1];
  const crossLengths = new Int32Array(by === 'row' ? columns : rows);
  for (let at = 0; at < nonzeros; at++) crossLengths[indices[at]]++;
  let [along, across] = [0, 0];
  for (let line = 0; line + 1 < starts.length; line++) along += (starts[line + 1] - starts[line]) ** 2;
  for (const length of crossLengths) across += length ** 2;
  const pairs = by === 'row' ? { row: along, column: across } : { row: across, column: along };
  return { rows, columns, nonzeros, pairs };
}

export function linesOfProjection(projection: Projection): Matrix['by'] {
  return projection === 'primal-projection' ? 'column' : 'row';
}

/** The projection with the smaller Hessian: by its order, unless a few long lines fill one and not the other. */
export function projectionFor({ rows, columns, pairs }: Profile, { method }: Pick<LpOptions, 'method'>): Projection {
  if (method === 'primal-projection' || method === 'dual-projection') return method;
  if (!pairs) return rows > columns ? 'dual-projection' : 'primal-projection';
  const [primal, dual] = [Math.min(rows ** 2, pairs.column), Math.min(columns ** 2, pairs.row)];
  const isClear = Math.max(primal, dual) > 10 * Math.min(primal, dual) + 1e6;
  return (isClear ? dual < primal : rows > 2 * columns) ? 'dual-projection' : 'primal-projection';
}

/** With `fixedRanks`, as under MPI, exactly `threads` ranks take part. Otherwise that is the most. */
export function planFor(
  profile: Profile,
  projection: Projection,
  { scheme: given, linearSolver, threads }: Pick<LpOptions, 'scheme' | 'linearSolver'> & { threads: number },
  fixedRanks = false,
): Plan {
  const by = linesOfProjection(projection);
  const [lines, order] = by === 'column' ? [profile.columns, profile.rows] : [profile.rows, profile.columns];
  const length = profile.nonzeros / Math.max(1, lines);
  const pairs = profile.pairs?.[by] ?? lines * length * (length + 1);
  const worthwhile = Math.max(1, Math.min(threads, Math.floor(profile.nonzeros / NONZEROS_PER_RANK)));
  const common = { projection, lines, order, linearSolver, ranks: given || fixedRanks ? threads : worthwhile };

  // A random matrix fills its factor unless its lines are very short. A structured one may well not.
  const staysSparse = profile.pairs
    ? pairs < order ** 2 || profile.nonzeros < NONZEROS_PER_RANK
    : length < 1.5 && order > 1000;
  const canBeAlone = common.ranks === 1 || !(given || fixedRanks);
  if (staysSparse && canBeAlone && given !== 'matrix-free' && linearSolver !== 'cg')
    return { ...common, scheme: given ?? 'column', hessian: 'sparse', ranks: 1 };
  const scheme = given ?? schemeFor(common, length);
  return { ...common, scheme, hessian: scheme === 'matrix-free' ? 'none' : 'dense' };
}

/** Whether each rank's rows of a dense Hessian fit its WebAssembly memory. */
export function fitsKernels(plan: Pick<Plan, 'scheme' | 'ranks' | 'order' | 'linearSolver'>): boolean {
  return hessianLength(plan.order, plan.ranks / gridWidth(plan), plan.linearSolver !== 'cg') <= MOST_VALUES;
}

/** By the work of a whole solve, in multiplications of a sparse loop. */
function schemeFor(plan: Omit<Plan, 'scheme' | 'hessian'>, length: number): Scheme {
  const { lines, order, ranks, linearSolver, projection } = plan;
  const active = projection === 'primal-projection' ? Math.min(lines, STEPS.activePerRow * order) : lines;
  const forming = lines * Math.min(length ** 2 / 2, order ** 2 / (2 * KERNEL_SPEED));
  const factoring = (FACTORISATIONS[projection] * order ** 3) / (6 * KERNEL_SPEED);
  const products = STEPS.products * lines * (length + 3);
  const withoutHessian = 2 * STEPS.cg * active * length;
  const fits = (scheme: Scheme): boolean => fitsKernels({ ...plan, scheme });
  // Conjugate gradients alone are at the mercy of the conditioning, so they must promise a clear saving.
  if (linearSolver !== 'cholesky' && (!fits('row') || forming + factoring > 2 * (withoutHessian + products)))
    return 'matrix-free';
  if (ranks === 1) return 'column';
  // The column scheme divides the products but not the factoring, and the row scheme the other way round.
  const time = (scheme: Scheme): number => {
    const width = gridWidth({ scheme, ranks });
    return fits(scheme) ? forming / ranks + products / width + (factoring * width) / ranks : Infinity;
  };
  return (['column', 'row', 'cell'] as const).reduce((best, scheme) => (time(scheme) < time(best) ? scheme : best));
}
