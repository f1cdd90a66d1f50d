import loadHighs, { type Highs } from 'highs';
import { range, sum } from '@/lib/numbers';
import { solveCover } from '@/lib/solvers/set-cover/solve';
import { verifyCover } from '@/lib/solvers/set-cover/verify';
import { median, printTable } from '../report';
import type { Case, Limits } from './problems';

/** HiGHS's MIP with its default settings, timed from the start of the solve to its first cover at the best known cost. */
function runHighs(highs: Highs, { problem, best }: Case, cap: number): { seconds: number; cost: number } {
  const { rowCount: numRows, costs, starts, rows } = problem;
  const numCols = costs.length;
  const { callbackType, variableType } = highs.constants;
  const filled = <T>(length: number, value: T): T[] => new Array<T>(length).fill(value);
  const data = {
    numCols,
    numRows,
    colCost: costs,
    colLower: filled(numCols, 0),
    colUpper: filled(numCols, 1),
    integrality: filled(numCols, variableType.integer),
    rowLower: filled(numRows, 1),
    rowUpper: filled(numRows, Infinity),
    matrix: { format: 'csc' as const, numRows, numCols, starts, indices: rows, values: filled(rows.length, 1) },
  };
  return highs.withModel(data, (mip) => {
    mip.options.set({ output_flag: false, time_limit: cap, objective_target: best + 1e-6 });
    const outcome = { seconds: cap, cost: Infinity };
    const started = performance.now();
    mip.run({
      [callbackType.mipImprovingSolution]: ({ data: { mip_solution: values = [] } }) => {
        const seconds = (performance.now() - started) / 1000;
        if (outcome.cost <= best || seconds > cap) return undefined;
        const columns = range(numCols).flatMap((column) => (values[column] > 0.5 ? [column + 1] : []));
        outcome.cost = verifyCover(problem, columns).cost;
        if (outcome.cost <= best) outcome.seconds = seconds;
        return undefined;
      },
    });
    return outcome;
  });
}

/** Both have one thread. The default's time includes starting it. */
export async function raceHighs(cases: AsyncIterable<Case>, { seeds, seconds: cap }: Limits): Promise<void> {
  const highs = await loadHighs();
  const races: { name: string; best: number | string; ours: number; peer: number; capped: boolean; note: string }[] =
    [];
  for await (const item of cases) {
    const times: number[] = [];
    for (const seed of range(seeds)) {
      const options = { seed: seed + 1, threads: 1, target: item.best };
      const { history } = await solveCover(item.problem, options, { deadline: Date.now() + 1000 * cap });
      times.push(history.find(({ cost }) => cost <= item.best)?.seconds ?? Infinity);
    }
    const { seconds, cost } = runHighs(highs, item, cap);
    const capped = cost > item.best;
    const note = capped ? ` (${cost < Infinity ? `reached ${cost}` : 'no cover'})` : '';
    races.push({ name: item.name, best: item.best, ours: median(times), peer: seconds, capped, note });
  }
  const total = {
    name: 'Total',
    best: '',
    ours: sum(races, ({ ours }) => ours),
    peer: sum(races, ({ peer }) => peer),
    capped: races.some(({ capped }) => capped),
    note: '',
  };
  printTable(
    ['Problem', 'Best known', '`ga`, median seconds', `HiGHS, seconds (cap ${cap})`, 'Times sooner'],
    [...races, total].map(({ name, best, ours, peer, capped, note }) => {
      const over = capped ? 'over ' : '';
      return [name, best, ours.toFixed(2), `${over}${peer.toFixed(1)}${note}`, `${over}${Math.floor(peer / ours)}`];
    }),
  );
}
