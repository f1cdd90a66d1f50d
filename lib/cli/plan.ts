import { inEnglish, parseInput, refuse } from '@/lib/faults';
import { readCoils } from '@/lib/files/sheets/coils';
import { readOrders } from '@/lib/files/sheets/orders';
import type { Goal, Shortfall, SlittingPlan } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import { bandFor, DEFAULT_RULES, type Rules, rulesSchema, type ThicknessBand } from '@/lib/mill/rules';
import { yieldOf } from '@/lib/mill/steel-balance';
import { groupBy, largest } from '@/lib/numbers';
import type { CuttingMethod } from '@/lib/solvers/cutting/problem';
import { formatted, readInput, stripList, withProgress } from './io';
import { type SolverOptions, stopRuleFrom } from './options';

interface PlanOptions extends SolverOptions<CuttingMethod> {
  orders: string;
  coils: string;
  goal: Goal;
  edgeTrim?: number;
  endCrop?: number;
  maxStrips?: string;
}

export async function plan(options: PlanOptions): Promise<void> {
  const rules = rulesFrom(options);
  const orders = readInput(options.orders, readOrders);
  const coils = readInput(options.coils, readCoils);
  const planning = planMill(
    { orders: orders.records, coils: coils.records, rules, goal: options.goal },
    options,
    stopRuleFrom(options),
  );
  const result = await withProgress(planning.done, () => headline(planning.current()));
  const shortfalls = result.shortfalls.map((shortfall) => ({
    ...shortfall,
    row: orders.rows.get(shortfall.order),
    cause: shortfall.reason.code,
    reason: reasonOf(shortfall),
  }));

  if (!options.json) {
    printPlan(result);
    if (shortfalls.length > 0) console.log('\nNOT PLANNED');
    for (const { order, row, metres, reason } of shortfalls)
      console.log(`  ${order} (row ${row}): ${formatted(metres, 1)} m missing. ${reason}`);
    return;
  }
  console.log(
    JSON.stringify({
      method: options.method,
      goal: options.goal,
      coils: result.groups.flatMap(({ grade, thickness, coils: slit }) =>
        slit.map((coil) => ({ ...coil, grade, thickness })),
      ),
      orders: result.groups.flatMap((group) => group.orders),
      shortfalls,
      totals: result.steel,
      setups: result.setups,
      netCost: result.netCost,
      gap: result.gap,
      rules,
    }),
  );
}

function reasonOf({ reason: { code, ...values } }: Shortfall): string {
  return inEnglish(`shortfalls.${code}`, values);
}

function rulesFrom({ edgeTrim, endCrop = DEFAULT_RULES.endCrop, maxStrips }: PlanOptions): Rules {
  const bands = maxStrips === undefined ? DEFAULT_RULES.bands : bandsFrom(maxStrips);
  return parseInput(rulesSchema, {
    ...DEFAULT_RULES,
    endCrop,
    bands: bands.map((band) => ({ ...band, edgeTrim: edgeTrim ?? band.edgeTrim })),
  });
}

/** Steel thicker than the last band given keeps the default limit, but never gets more strips than that band. */
function bandsFrom(text: string): ThicknessBand[] {
  const { edgeTrim } = bandFor(DEFAULT_RULES, 0);
  if (/^[1-9]\d?$/.test(text)) return [{ upTo: null, edgeTrim, maxStrips: Number(text) }];
  const given = text.split(',').map((band) => {
    const [, upTo, maxStrips] =
      /^\s*(\d*\.?\d+):([1-9]\d?)\s*$/.exec(band) ??
      refuse('notBands', { field: '--max-strips', values: { given: text } });
    return { upTo: Number(upTo), edgeTrim, maxStrips: Number(maxStrips) };
  });
  given.sort((a, b) => a.upTo - b.upTo);
  const last = given[given.length - 1];
  const thicker = DEFAULT_RULES.bands.filter(({ upTo }) => (upTo ?? Infinity) > last.upTo);
  return [...given, ...thicker.map((band) => ({ ...band, maxStrips: Math.min(band.maxStrips, last.maxStrips) }))];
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
    for (const { id, width, strips, setup } of coils) {
      const across = stripList([...groupBy(strips, (strip) => strip)].map(([strip, like]) => [strip, like.length]));
      console.log(
        `  set-up ${String(setup).padEnd(3)} ${id.padEnd(idWidth)} ${String(width).padStart(6)} mm: ${across}`,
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
