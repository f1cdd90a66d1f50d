import type { ModelData } from 'highs';
import { type LpProblem, shapeOf, signOf } from './problem';

/** The problem for HiGHS, as a minimisation without its constant. */
export function modelDataOf(problem: LpProblem): ModelData {
  const { rows: numRows, columns: numCols, nonzeros } = shapeOf(problem);
  const { by, starts, indices, values } = problem.matrix;
  return {
    numRows,
    numCols,
    colCost: problem.cost.map((cost) => signOf(problem) * cost),
    colLower: problem.columnLower,
    colUpper: problem.columnUpper,
    rowLower: problem.rowLower,
    rowUpper: problem.rowUpper,
    matrix: {
      format: by === 'column' ? 'csc' : 'csr',
      numRows,
      numCols,
      starts,
      indices: indices.subarray(0, nonzeros),
      values: values.subarray(0, nonzeros),
    },
  };
}
