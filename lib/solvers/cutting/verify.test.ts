import { expect, test } from 'vitest';
import { verifyCutting } from './verify';

const problem = {
  stock: [{ width: 110, trim: 10, cost: 7, length: 2, available: 3 }],
  items: [
    { width: 50, demand: 4 },
    { width: 25, demand: 6 },
  ],
  maxStrips: 3,
  setupCost: 0.5,
  maxSetups: 2,
};
const run = (count: number, ...strips: number[]) => ({ stock: 0, count, strips });

test('a legal plan gets its cost, set-ups included', () => {
  expect(verifyCutting(problem, [run(2, 1, 2)])).toEqual({ cost: 14.5, setups: 1 });
});

test.each([
  ['wider than its stock', [run(2, 2, 1)]],
  ['too many strips', [run(1, 2, 0), run(1, 0, 4)]],
  ['item 1 is short', [run(2, 1, 1)]],
  ['overdrawn', [run(4, 1, 2)]],
  ['too many set-ups', [run(1, 2, 0), run(1, 0, 3), run(1, 1, 1)]],
  ['malformed', [run(2.5, 1, 2)]],
  ['malformed', [run(2, 1)]],
  ['names no stock', [{ ...run(2, 1, 2), stock: 1 }]],
])('refuses a plan: %s', (fault, patterns) => {
  expect(() => verifyCutting(problem, patterns)).toThrow(fault);
});
