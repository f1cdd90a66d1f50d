import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { CuttingEngine } from './engine';
import { CUTTING_METHODS, type CuttingProblem } from './problem';
import { verifyCutting } from './verify';

const engine = new CuttingEngine(2);
afterAll(() => engine.close());

/** Every list of strips that fits some stock and has no more of an item than could be of use. */
function allPatterns({ stock, items, maxStrips = Infinity }: CuttingProblem) {
  const widest = Math.max(...stock.map(({ width, trim = 0 }) => width - trim));
  const shortest = Math.min(...stock.map(({ length = 1 }) => length));
  let patterns = [{ strips: [] as number[], width: 0, size: 0 }];
  for (const item of items) {
    patterns = patterns.flatMap(({ strips, width, size }) =>
      Array.from({ length: Math.ceil(item.demand / shortest) + 1 }, (_, n) => ({
        strips: [...strips, n],
        width: width + n * item.width,
        size: size + n,
      })).filter((pattern) => pattern.width <= widest + 1e-9 && pattern.size <= maxStrips),
    );
  }
  return patterns.filter(({ size }) => size > 0);
}

/** The true optimum: for each pattern in turn, every choice of coils to slit to it. */
function optimum(problem: CuttingProblem) {
  const { stock, items, setupCost = 0, maxSetups = Infinity } = problem;
  const start = {
    need: items.map(({ demand }) => demand),
    left: stock.map(({ available = Infinity }) => available),
    setups: 0,
    cost: 0,
  };
  type State = typeof start;
  const keep = (states: Map<string, State>, state: State) => {
    const key = `${state.need} ${state.left} ${maxSetups < Infinity && state.setups}`;
    if (state.cost < (states.get(key)?.cost ?? Infinity)) states.set(key, state);
  };
  const states = new Map<string, State>();
  keep(states, start);
  for (const { strips, width } of allPatterns(problem)) {
    const addCoil = (from: State[]) => {
      const next = new Map<string, State>();
      for (const state of from) {
        stock.forEach(({ width: full, trim = 0, length = 1, cost }, kind) => {
          const need = state.need.map((amount, item) => Math.max(0, amount - strips[item] * length));
          if (width > full - trim + 1e-9 || state.left[kind] === 0 || String(need) === String(state.need)) return;
          keep(next, { ...state, need, left: state.left.with(kind, state.left[kind] - 1), cost: state.cost + cost });
        });
      }
      return [...next.values()];
    };
    const opened = [...states.values()]
      .filter(({ setups }) => setups < maxSetups)
      .map((state) => ({ ...state, setups: state.setups + 1, cost: state.cost + setupCost }));
    for (let reached = addCoil(opened); reached.length > 0; reached = addCoil(reached))
      for (const state of reached) keep(states, state);
  }
  return Math.min(
    ...[...states.values()].filter(({ need }) => need.every((amount) => amount === 0)).map(({ cost }) => cost),
  );
}

const sometimes = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
const tenths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 10);

function problems(lengths: number[], setups: boolean): fc.Arbitrary<CuttingProblem> {
  const stock = fc.record({
    width: tenths(80, 160),
    cost: fc.oneof(fc.integer({ min: 0, max: 20 }), tenths(1, 200), fc.constant(Math.PI)),
    length: fc.constantFrom(...lengths),
    trim: sometimes(tenths(0, 10)),
    available: sometimes(fc.integer({ min: 0, max: 4 })),
  });
  const item = fc.record({ width: tenths(15, 95), demand: fc.integer({ min: 0, max: lengths.length > 1 ? 8 : 5 }) });
  return fc.record({
    stock: fc.array(stock, { minLength: 1, maxLength: 3 }),
    items: fc.array(item, { minLength: 2, maxLength: setups ? 3 : 4 }),
    maxStrips: sometimes(fc.integer({ min: 1, max: 4 })),
    ...(setups && { setupCost: sometimes(tenths(1, 100)), maxSetups: sometimes(fc.integer({ min: 1, max: 3 })) }),
  });
}

const RUNS = Number(process.env.SKELP_PROPERTY_RUNS ?? 60);
const SEED = Number(process.env.SKELP_PROPERTY_SEED ?? 2009);

describe.each([
  ['bars', problems([1], false)],
  ['coils of several lengths', problems([2, 2.5, 3, 4.25], false)],
  ['set-ups with a cost or a cap', fc.oneof(problems([1], true), problems([2, 3, 4.25], true))],
])('against exhaustive search on %s', (_, arbitrary) => {
  test.each(CUTTING_METHODS)(
    '%s gives legal plans, true bounds and true proofs',
    { timeout: 10_000 * RUNS },
    async (method) => {
      let solvable = 0;
      let reached = 0;
      const holds = fc.asyncProperty(arbitrary, async (problem) => {
        const best = optimum(problem);
        const result = await engine.solve(problem, { method, patterns: 'any' }, { generations: 2 });
        if (best === Infinity) return void expect(['infeasible', 'unfinished']).toContain(result.status);
        solvable++;
        expect(result.status).not.toBe('infeasible');
        expect(result.lowerBound).toBeLessThanOrEqual(best + 1e-7);
        if (result.cost === null) return;
        expect(verifyCutting(problem, result.patterns).cost).toBe(result.cost);
        expect(result.cost).toBeGreaterThanOrEqual(best - 1e-7);
        if (result.status === 'optimal') expect(result.cost).toBeCloseTo(best, 7);
        if (result.cost <= best + 1e-7) reached++;
      });
      await fc.assert(holds, { seed: SEED, numRuns: method === 'ga-cg' ? RUNS : RUNS / 3, endOnFailure: true });
      expect(solvable).toBeGreaterThan(RUNS / 10);
      if (method === 'ga-cg') expect(reached).toBe(solvable);
    },
  );
});
