import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { type Bounds, PROPERTY, problemOf, solveHere } from './fixtures';
import { solveWithHighs } from './highs';
import { modelDataOf } from './highs-model';
import type { LpOptionsInput } from './options';
import type { LpProblem } from './problem';

const highs = await loadHighs();
const small = fc.integer({ min: -4, max: 4 });

/** Bounds of every kind. With a centre they hold there, so that the problem is feasible. */
function boundsOf([kind, below, above, shift]: number[], centre = shift): Bounds {
  const [lower, upper] = [centre - Math.abs(below), centre + Math.abs(above)];
  const kinds: Bounds[] = [
    [lower, Infinity],
    [-Infinity, upper],
    [lower, upper],
    [centre, centre],
    [centre, Infinity],
    [-Infinity, Infinity],
  ];
  return kinds[kind];
}

/** Small whole numbers make ties, dependent rows and empty lines common. */
const problems = fc.tuple(fc.integer({ min: 0, max: 8 }), fc.integer({ min: 1, max: 8 })).chain(([rows, columns]) => {
  const list = <T>(of: fc.Arbitrary<T>, length: number) => fc.array(of, { minLength: length, maxLength: length });
  const bounds = fc.tuple(fc.nat(5), small, small, small);
  return fc
    .record({
      cost: list(small, columns),
      entries: list(list(fc.oneof(fc.constant(0), small), columns), rows),
      rowBounds: list(bounds, rows),
      columnBounds: list(bounds, columns),
      isFeasible: fc.nat(3).map(Boolean),
      sense: fc.constantFrom('min' as const, 'max' as const),
    })
    .map(({ cost, entries, rowBounds, columnBounds, isFeasible, sense }): LpProblem => {
      const activity = (row: number) =>
        entries[row].reduce((total, entry, at) => total + entry * columnBounds[at][3], 0);
      const rows = rowBounds.map((given, row) => boundsOf(given, isFeasible ? activity(row) : undefined));
      return {
        ...problemOf(
          cost,
          entries,
          rows,
          columnBounds.map((given) => boundsOf(given)),
        ),
        sense,
      };
    });
});

/** By HiGHS's own word, with none of our checks. */
function reference(problem: LpProblem) {
  const run = (cost: Float64Array) =>
    highs.withModel(modelDataOf({ ...problem, cost }), (model) => {
      model.options.set({ output_flag: false, presolve: 'off' });
      const isOptimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
      return isOptimal ? Number(model.info.get('objective_function_value')) : undefined;
    });
  const least = run(problem.cost);
  if (least !== undefined) return { status: 'optimal', objective: problem.sense === 'max' ? -least : least };
  return { status: run(problem.cost.map(() => 0)) === undefined ? 'infeasible' : 'unbounded' };
}

/** The same problem in other units: each row and column is scaled by a power of ten. */
function rescaled(problem: LpProblem, powers: number[]): LpProblem {
  const { matrix } = problem;
  const [ofRow, ofColumn] = [0, 8].map((from) => (at: number) => 10 ** powers[from + at]);
  const values = matrix.values.map(
    (value, at) => value * ofRow(matrix.starts.findLastIndex((start) => start <= at)) * ofColumn(matrix.indices[at]),
  );
  return {
    ...problem,
    matrix: { ...matrix, values },
    cost: problem.cost.map((cost, at) => cost * ofColumn(at)),
    rowLower: problem.rowLower.map((bound, at) => bound * ofRow(at)),
    rowUpper: problem.rowUpper.map((bound, at) => bound * ofRow(at)),
    columnLower: problem.columnLower.map((bound, at) => bound / ofColumn(at)),
    columnUpper: problem.columnUpper.map((bound, at) => bound / ofColumn(at)),
  };
}

function expectAnswer(answer: ReturnType<typeof solveHere>, expected: ReturnType<typeof reference>) {
  expect(answer.status).toBe(expected.status);
  if (expected.objective !== undefined) expect(answer.verdict?.objective).toBeCloseTo(expected.objective, 5);
  else expect(answer.certificate?.kind).toBe(expected.status === 'infeasible' ? 'farkas' : 'ray');
}

describe.each(['primal-projection', 'dual-projection'] as const)('the %s', (method) => {
  test.each<LpOptionsInput>([{}, { scheme: 'matrix-free' }, { linearSolver: 'cg' }, { scaling: false }])(
    'agrees with HiGHS on small problems of every kind, with %j',
    (options) => {
      fc.assert(
        fc.property(problems, (problem) =>
          expectAnswer(solveHere(problem, { method, ...options }), reference(problem)),
        ),
        PROPERTY,
      );
    },
  );

  test('gives the same answer in any units', () => {
    const powers = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 16, maxLength: 16 });
    fc.assert(
      fc.property(problems, powers, (problem, scales) =>
        expectAnswer(solveHere(rescaled(problem, scales), { method }), reference(problem)),
      ),
      PROPERTY,
    );
  });
});

test('the answers of HiGHS come with proofs too', async () => {
  await fc.assert(
    fc.asyncProperty(problems, async (problem) =>
      expectAnswer(await solveWithHighs(problem, 1e-8, Infinity), reference(problem)),
    ),
    { ...PROPERTY, numRuns: Math.ceil(PROPERTY.numRuns / 3) },
  );
});
