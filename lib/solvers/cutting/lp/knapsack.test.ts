import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Knapsack, KnapsackResult } from './knapsack';
import { searchKnapsack } from './knapsack-search';
import { tabulateKnapsack } from './knapsack-table';

const knapsacks: fc.Arbitrary<Knapsack> = fc
  .record({
    capacity: fc.integer({ min: 30, max: 120 }),
    maxStrips: fc.integer({ min: 1, max: 9 }),
    // Values near the widths, as LP prices are, make the bounds work hardest.
    pieces: fc.array(
      fc.tuple(fc.integer({ min: 3, max: 30 }), fc.integer({ min: -2, max: 12 }), fc.integer({ min: 1, max: 4 })),
      { maxLength: 6 },
    ),
  })
  .map(({ capacity, maxStrips, pieces }) => ({
    capacity,
    maxStrips,
    pieces: pieces.map(([width, bonus, copies], item) => ({
      item,
      width,
      value: width + bonus / 3,
      copies: Math.min(copies, Math.floor(capacity / width)),
    })),
  }));

function bestValue({ pieces: [piece, ...pieces], capacity, maxStrips }: Knapsack): number {
  if (!piece) return 0;
  const most = Math.min(piece.copies, maxStrips, Math.floor(capacity / piece.width));
  return Math.max(
    ...Array.from(
      { length: most + 1 },
      (_, n) => n * piece.value + bestValue({ pieces, capacity: capacity - n * piece.width, maxStrips: maxStrips - n }),
    ),
  );
}

function expectSound(knapsack: Knapsack, { fillings, upperBound, exact }: KnapsackResult) {
  const best = bestValue(knapsack);
  expect(upperBound).toBeGreaterThanOrEqual(best - 1e-9);
  if (exact) expect(fillings[0]?.value ?? 0).toBeCloseTo(best, 9);
  for (const { value, entries } of fillings) {
    const total = (of: (item: number) => number) => entries.reduce((sum, [item, copies]) => sum + copies * of(item), 0);
    expect(total((item) => knapsack.pieces[item].value)).toBeCloseTo(value, 9);
    expect(total((item) => knapsack.pieces[item].width)).toBeLessThanOrEqual(knapsack.capacity);
    expect(total(() => 1)).toBeLessThanOrEqual(knapsack.maxStrips);
    for (const { item, copies } of knapsack.pieces)
      expect(total((other) => Number(other === item))).toBeLessThanOrEqual(copies);
  }
}

const holds = (check: (knapsack: Knapsack) => void) =>
  fc.assert(fc.property(knapsacks, check), { seed: 1, numRuns: 500 });

test('branch and bound is exact', () => {
  holds((knapsack) => {
    const result = searchKnapsack(knapsack, Infinity, 0);
    expect(result.exact).toBe(true);
    expectSound(knapsack, result);
  });
});

test('a search that is cut short still gives a true bound', () => {
  holds((knapsack) => expectSound(knapsack, searchKnapsack(knapsack, 3, 0)));
});

test('a tolerance loosens the filling, never the bound', () => {
  holds((knapsack) => expectSound(knapsack, { ...searchKnapsack(knapsack, Infinity, 0.05), exact: false }));
});

test('the table is exact whenever it says so', () => {
  holds((knapsack) => expectSound(knapsack, tabulateKnapsack(knapsack)));
});
