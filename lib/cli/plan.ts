import { inEnglish } from '@/lib/faults';
import { type Baseline, savingsOf } from '@/lib/mill/baseline/baseline';
import type { Figures, GroupPlan, Shortfall, SlittingPlan } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import { yieldOf } from '@/lib/mill/steel-balance';
import { groupBy, largest } from '@/lib/numbers';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import { formatted, stripList, withProgress } from './io';
import { type SolverOptions, stopRuleFrom } from './options';
import { type InputOptions, readPlanInput } from './plan-input';

interface PlanOptions extends SolverOptions<CuttingMethod>, InputOptions {
  alternatives?: boolean;
}

export async function plan(options: PlanOptions): Promise<void> {
  const { input, rows } = await readPlanInput(options);
  const planning = planMill(input, options, stopRuleFrom(options));
  const result = await withProgress(planning.done, () => headline(planning.current()));
  const baseline = planning.baseline(result);
  const alternatives = options.alternatives ? planning.alternatives() : undefined;
  const shortfalls = result.shortfalls.map((shortfall) => ({
    ...shortfall,
    row: rows.get(shortfall.order),
    cause: shortfall.reason.code,
    reason: reasonOf(shortfall),
  }));

  if (!options.json) {
    printPlan(result);
    if (baseline) printBaseline(baseline);
    for (const { name, plan: other } of alternatives ?? [])
      console.log(`${inEnglish(`alternatives.${name}`)}: ${headline(other)}`);
    if (shortfalls.length > 0) console.log('\nNOT PLANNED');
    for (const { order, row, metres, reason } of shortfalls)
      console.log(`  ${order} (row ${row}): ${formatted(metres, 1)} m missing. ${reason}`);
    for (const { count, width, weightKg, grade, thickness } of result.purchases)
      console.log(`  To buy: ${count} × ${formatted(weightKg)} kg of ${grade}, ${thickness} × ${width} mm`);
    return;
  }
  console.log(
    JSON.stringify({
      method: options.method,
      goal: options.goal,
      ...asJson(result),
      orders: result.groups.flatMap((group) => group.orders),
      shortfalls,
      purchases: result.purchases,
      gap: result.gap,
      baseline: baseline && {
        name: inEnglish(`handMethods.${baseline.method}`),
        method: baseline.method,
        ...asJson(baseline),
        savings: savingsOf(baseline, baseline.compared),
        reduced: baseline.reduced,
        leftOut: baseline.leftOut,
      },
      alternatives: alternatives?.map(({ name, plan: other }) => ({ name, ...asJson(other) })),
      rules: input.rules,
    }),
  );
}

function asJson({ groups, steel, setups, netCost }: Figures & { groups: GroupPlan[] }): object {
  const coils = groups.flatMap(({ grade, thickness, coils: slit }) =>
    slit.map((coil) => ({ ...coil, grade, thickness })),
  );
  return { coils, totals: steel, setups, netCost };
}

function printBaseline(baseline: Baseline): void {
  const { scrapKg, consumedKg, netCost } = savingsOf(baseline, baseline.compared);
  const method = inEnglish(`handMethods.${baseline.method}`).toLowerCase();
  const part = baseline.reduced || baseline.leftOut.length > 0 ? ', on what both can make' : '';
  console.log(
    `against ${method}${part}: scrap avoided ${formatted(scrapKg)} kg, steel not consumed ${formatted(consumedKg)} kg, net cost saved ${formatted(netCost)}`,
  );
}

function reasonOf({ reason: { code, ...values } }: Shortfall): string {
  return inEnglish(`shortfalls.${code}`, values);
}

function headline({ coilCount, setups, steel, gap, shortfalls }: SlittingPlan): string {
  const bound = gap === null ? '' : `, gap ${formatted(100 * gap)}%`;
  const missing = shortfalls.length > 0 ? `, orders short ${shortfalls.length}` : '';
  return `coils ${coilCount}, set-ups ${setups}, consumed ${formatted(steel.consumedKg)} kg, yield ${formatted(100 * yieldOf(steel))}%${bound}${missing}`;
}

function printPlan(result: SlittingPlan): void {
  for (const { grade, thickness, edgeTrim, maxStrips, coils } of result.groups.filter(
    (group) => group.coils.length > 0,
  )) {
    console.log(`${grade}, ${thickness} mm (edge trim ${edgeTrim} mm a side, at most ${maxStrips} strips)`);
    const idWidth = largest(coils.map(({ id }) => id.length));
    for (const { id, width, strips, setup, metres, rewoundKg } of coils) {
      const across = stripList([...groupBy(strips, (strip) => strip)].map(([strip, like]) => [strip, like.length]));
      const rewound = rewoundKg > 0 ? `; stop at ${formatted(metres, 3)} m and rewind ${formatted(rewoundKg)} kg` : '';
      console.log(
        `  set-up ${String(setup).padEnd(3)} ${id.padEnd(idWidth)} ${String(width).padStart(6)} mm: ${across}${rewound}`,
      );
    }
    console.log();
  }
  const { orderedKg, surplusKg, remnantKg, scrapKg } = result.steel;
  console.log(headline(result));
  console.log(
    `ordered ${formatted(orderedKg)} kg, surplus ${formatted(surplusKg)} kg, remnant ${formatted(remnantKg)} kg, scrap ${formatted(scrapKg)} kg`,
  );
}
