import { Random } from '../search/random';
import { type LineSource, type Region, sharedFloats, sharedIntegers } from './matrix';
import type { GeneratorParameters } from './options';
import type { LpProblem, Point, Shape } from './problem';
import { Sums } from './sums';

const LARGEST_ENTRY = 50;
const LARGEST_PLANTED = 10;
const STREAMS = { matrix: 0, solution: 1 };

export interface GeneratedProblem {
  problem: LpProblem;
  knownObjective: number;
  /** Of the whole matrix. */
  shape: Shape;
}

export function expectedShape({ rows, columns, density }: GeneratorParameters): Shape {
  return { rows, columns, nonzeros: Math.ceil(rows * columns * density) };
}

/** The matrix, made afresh at each reading and never stored. Its lines run along the short side. */
export function generatedLines({ rows, columns, density, seed }: GeneratorParameters): LineSource {
  const length = Math.min(rows, columns);
  const meanSkip = -1 / Math.log1p(-density);
  return {
    by: rows > columns ? 'row' : 'column',
    forEach(visit): void {
      const random = new Random(seed, STREAMS.matrix);
      const indices = new Int32Array(length);
      const values = new Float64Array(length);
      for (let line = 0; line < Math.max(rows, columns); line++) {
        let count = 0;
        for (let index = 0; ; index++) {
          // Geometric skips give each entry its chance without a draw for every zero.
          if (density < 1) index += Math.floor(-Math.log(1 - random.fraction()) * meanSkip);
          if (index >= length) break;
          indices[count] = index;
          values[count++] = LARGEST_ENTRY * (2 * random.fraction() - 1);
        }
        visit(line, indices, values, 0, count);
      }
    },
  };
}

/** An optimal pair, and the slack of each dual constraint. */
function plant({ rows, columns, seed }: GeneratorParameters): Point & { slack: Float64Array } {
  const random = new Random(seed, STREAMS.solution);
  const positiveShare = Math.min(3 * rows, columns / 2) / columns;
  const x = new Float64Array(columns).map(() =>
    random.chance(positiveShare) ? random.between(0, LARGEST_PLANTED) : 0,
  );
  const u = new Float64Array(rows).map(() => (random.chance(0.5) ? random.between(-1, 1) * LARGEST_PLANTED : 0));
  return { x, u, slack: x.map((value) => (value > 0 ? 0 : random.between(1, LARGEST_PLANTED))) };
}

/**
 * A problem in standard form with a known optimum: b = Ax*, and c = Aᵀu* plus a slack where x* is 0.
 * With `keep`, the matrix has only the entries of that region, while b and c are still those of the whole.
 */
export function generateProblem(parameters: GeneratorParameters, keep?: Region): GeneratedProblem {
  const { rows, columns, density } = parameters;
  const source = generatedLines(parameters);
  const [lineCount, length] = [Math.max(rows, columns), Math.min(rows, columns)];
  const { lines, indices: span } = keep ?? { lines: { from: 0, to: lineCount }, indices: { from: 0, to: length } };
  const expected = (lines.to - lines.from) * (span.to - span.from) * density;
  const capacity = Math.ceil(expected + 10 * Math.sqrt(expected) + 50);
  const starts = sharedIntegers(lineCount + 1);
  const [keptIndices, keptValues] = [sharedIntegers(capacity), sharedFloats(capacity)];

  const { x, u, slack } = plant(parameters);
  const [rhs, cost] = [new Sums(rows), new Sums(columns)];
  const [ofLines, ofIndices, lineSums, indexSums] = source.by === 'row' ? [u, x, rhs, cost] : [x, u, cost, rhs];
  let nonzeros = 0;
  source.forEach((line, indices, values, from, to) => {
    nonzeros += to - from;
    let kept = starts[line];
    const isKept = line >= lines.from && line < lines.to;
    const planted = ofLines[line];
    for (let at = from; at < to; at++) {
      const index = indices[at];
      lineSums.add(line, values[at] * ofIndices[index]);
      if (planted !== 0) indexSums.add(index, values[at] * planted);
      if (!isKept || index < span.from || index >= span.to) continue;
      keptIndices[kept] = index;
      keptValues[kept++] = values[at];
    }
    starts[line + 1] = kept;
  });

  const [b, c] = [sharedFloats(rows), sharedFloats(columns)];
  const objective = new Sums(1);
  for (let row = 0; row < rows; row++) b[row] = rhs.total(row);
  for (let column = 0; column < columns; column++) {
    c[column] = cost.total(column) + slack[column];
    objective.add(0, c[column] * x[column]);
  }
  const problem: LpProblem = {
    sense: 'min',
    offset: 0,
    cost: c,
    matrix: { by: source.by, rows, columns, starts, indices: keptIndices, values: keptValues },
    rowLower: b,
    rowUpper: b,
    columnLower: sharedFloats(columns),
    columnUpper: sharedFloats(columns).fill(Infinity),
  };
  return { problem, knownObjective: objective.total(0), shape: { rows, columns, nonzeros } };
}
