// The peer: one integer variable for each coil and width, solved by HiGHS with its default settings.
// It runs as a child process, so that it can be ended on time, and sends each better plan as it finds it.
import loadHighs from 'highs';
import { range, sum } from '@/lib/numbers';
import type { CutPattern, CuttingProblem } from '@/lib/solvers/cutting/problem';

export interface PeerRequest {
  problem: CuttingProblem;
  seed: number;
}

/** A larger model would not get past its first LP. */
const MOST_VARIABLES = 300_000;

async function solve({ problem, seed }: PeerRequest, send: (patterns: CutPattern[]) => void): Promise<void> {
  const { stock, items, maxStrips } = problem;
  const area = sum(items, ({ width, demand }) => width * demand);
  // Twice the area is enough of one kind for any sensible plan.
  const copies = stock.map(({ width, length = 1, available = Infinity }) =>
    Math.min(available, Math.ceil((2 * area) / (width * length)) + 1),
  );
  const stride = items.length + 1;
  if (sum(copies, (count) => count) * stride > MOST_VARIABLES) return;
  const coils = copies.flatMap((count, kind) => Array<number>(count).fill(kind));

  const highs = await loadHighs();
  const model = highs.createModel();
  model.options.set({ output_flag: false, random_seed: seed, mip_rel_gap: 0 });
  // Each coil has a variable for its use, and then one for the strips of each item.
  const uppers = coils.flatMap((kind) => [
    1,
    ...items.map(({ width }) => Math.floor(stock[kind].width / width + 1e-9)),
  ]);
  const all = { kind: 'range', from: 0, to: uppers.length - 1 } as const;
  model.addVars(new Float64Array(uppers.length), uppers);
  model.changeColsIntegrality(all, new Int32Array(uppers.length).fill(highs.constants.variableType.integer));
  model.changeColsCost(
    all,
    coils.flatMap((kind) => [stock[kind].cost, ...items.map(() => 0)]),
  );
  coils.forEach((kind, coil) => {
    const indices = range(stride).map((offset) => coil * stride + offset);
    const { width, trim = 0 } = stock[kind];
    model.addRow(-Infinity, 0, { indices, values: [trim - width, ...items.map((item) => item.width)] });
    if (maxStrips) model.addRow(-Infinity, 0, { indices, values: [-maxStrips, ...items.map(() => 1)] });
    if (coils[coil - 1] === kind)
      model.addRow(0, Infinity, { indices: [(coil - 1) * stride, coil * stride], values: [1, -1] });
  });
  items.forEach(({ demand }, item) => {
    model.addRow(demand, Infinity, {
      indices: coils.map((_, coil) => coil * stride + 1 + item),
      values: coils.map((kind) => stock[kind].length ?? 1),
    });
  });

  model.run({
    [highs.constants.callbackType.mipImprovingSolution]: ({ data }) => {
      const values = Array.from(data.mip_solution ?? [], (value) => Math.abs(Math.round(value)));
      const patterns = coils.map((kind, coil) => ({
        stock: kind,
        count: values[coil * stride],
        strips: values.slice(coil * stride + 1, (coil + 1) * stride),
      }));
      send(patterns.filter(({ count }) => count > 0));
      return undefined;
    },
  });
}

process.once('message', async (request: PeerRequest) => {
  await solve(request, (patterns) => process.send?.(patterns));
  process.disconnect?.();
});
process.send?.('ready');
