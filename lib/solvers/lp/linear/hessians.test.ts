import { expect, test } from 'vitest';
import { range } from '@/lib/numbers';
import { Random } from '../../search/random';
import { distance } from '../fixtures';
import { generateProblem } from '../generate';
import { viewOf } from '../matrix';
import { Monitor } from '../monitor';
import { alone } from '../ranks/collective';
import { regionOf } from '../ranks/grid';
import { Share } from '../ranks/share';
import { DenseHessian } from './dense-hessian';
import { ImplicitHessian } from './hessian';
import { minimumDegreeOrder } from './ordering';
import { SparseHessian } from './sparse-hessian';

test.each([
  [1, 1],
  [47, 0.5],
  [150, 0.2],
  [400, 0.01],
])(
  'dense and sparse Hessians of order %i and density %f multiply and solve, as lines come and go',
  (order, density) => {
    const division = { scheme: 'column', ranks: 1, lines: 30 * order, order } as const;
    const { matrix } = generateProblem({ rows: order, columns: division.lines, density, seed: 1 }).problem;
    const share = new Share(viewOf(matrix, regionOf(division, 0)), division, alone);
    const random = new Random(1);
    const weights = Float64Array.from(share.all, () => random.between(1e-3, 2e-3));
    const monitor = new Monitor(alone, { deadline: Infinity, stopFlag: new Int32Array(1) });
    const plain = new ImplicitHessian(share, weights);
    const hessians = [new DenseHessian(share, weights, monitor, true), new SparseHessian(share, weights, monitor)];
    const vector = Float64Array.from(range(order), () => random.between(-1, 1));
    const [expected, product] = [new Float64Array(order), new Float64Array(order)];
    const draws = Float64Array.from(share.all, () => random.fraction());

    for (const activeShare of [0.9, 0.8, 0.85, 0.03, 0]) {
      const active = share.all.filter((line) => draws[line] < activeShare);
      plain.setActive(active);
      plain.multiply(vector, expected);
      for (const hessian of hessians) {
        hessian.setActive(active);
        hessian.multiply(vector, product);
        expect(distance(product, expected)).toBeLessThan(1e-9);
        const solution = expected.map((value, row) => value + 0.5 * vector[row]);
        hessian.compute(vector.map(() => 0.5));
        hessian.solve(solution);
        expect(distance(solution, vector)).toBeLessThan(1e-9);
      }
    }
  },
);

test('the hub of a star is eliminated after its leaves', () => {
  const neighbours = range(50).map((row) => (row === 0 ? range(49).map((leaf) => leaf + 1) : [0]));
  const order = [...minimumDegreeOrder(neighbours, () => {})];
  expect(order.toSorted((a, b) => a - b)).toEqual(range(50));
  expect(order.indexOf(0)).toBeGreaterThanOrEqual(48);
});
