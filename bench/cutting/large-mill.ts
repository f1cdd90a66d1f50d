import { type Coil, coilSchema } from '@/lib/mill/coil';
import { type Order, orderSchema } from '@/lib/mill/order';
import type { Goal } from '@/lib/mill/plan';
import { planMill } from '@/lib/mill/planning/plan-mill';
import { DEFAULT_RULES } from '@/lib/mill/rules';
import { yieldOf } from '@/lib/mill/steel-balance';
import { range, roundTo, sum } from '@/lib/numbers';
import { Random } from '@/lib/solvers/search/random';
import { printTable } from '../report';

const MONTH = { orders: 2000, coils: 5000, groups: 40, seconds: 60 };
const THICKNESSES = [1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5];
/** Orders take this share of the yard. */
const DEMAND = 0.6;

/** Groups of uneven size, in which every coil has its own weight and about two lines share a strip width. */
export function generateMill(scale: number, groups: number): { orders: Order[]; coils: Coil[] } {
  const random = new Random(2009);
  const sizes = range(groups).map(() => random.logBetween(1, 5));
  const total = sum(sizes, (size) => size);
  const portion = (count: number, group: number): number => {
    const upTo = (end: number): number =>
      Math.round((scale * count * sum(sizes.slice(0, end), (size) => size)) / total);
    return upTo(group + 1) - upTo(group);
  };
  const materials = range(groups).map((group) => {
    const material = {
      grade: `G${Math.floor(group / THICKNESSES.length)}`,
      thickness: THICKNESSES[group % THICKNESSES.length],
    };
    const coils = range(portion(MONTH.coils, group)).map((at) => {
      const width = random.pick([1000, 1219, 1250, 1500, 1524]) + random.below(8);
      return coilSchema.parse({
        id: `C${group}-${at}`,
        ...material,
        width,
        weightKg: Math.round(width * random.between(8, 17)),
      });
    });
    const lines = portion(MONTH.orders, group);
    const narrowest = 35 * Math.max(1.6, material.thickness);
    const widths = range(Math.min(100, Math.ceil(lines / 2))).map(() => roundTo(random.logBetween(narrowest, 480), 2));
    const kgPerLine = (DEMAND * sum(coils, (coil) => coil.weightKg)) / lines;
    const orders = range(lines).map((at) =>
      orderSchema.parse({
        id: `O${group}-${at}`,
        ...material,
        stripWidth: widths[at % widths.length],
        quantity: Math.round(kgPerLine * random.between(0.2, 1.8)),
        unit: 'kg',
      }),
    );
    return { orders, coils };
  });
  return { orders: materials.flatMap(({ orders }) => orders), coils: materials.flatMap(({ coils }) => coils) };
}

export async function largeMill(options: {
  scale: number;
  groups?: number;
  seconds?: number;
  goal: Goal;
}): Promise<void> {
  const { scale, goal, groups = MONTH.groups * scale, seconds = MONTH.seconds * scale } = options;
  const { orders, coils } = generateMill(scale, groups);
  const started = Date.now();
  const elapsed = (): number => (Date.now() - started) / 1000;
  const planning = planMill({ orders, coils, rules: DEFAULT_RULES, goal }, {}, { deadline: started + 1000 * seconds });
  const rows: (string | number)[][] = [];
  const sample = (): void => {
    const { gap, steel, setups, coilCount, shortfalls } = planning.current();
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
    const percent = (share: number | null): string => (share === null ? '–' : `${(100 * share).toFixed(2)}%`);
    rows.push([
      `${elapsed().toFixed(1)} s`,
      percent(gap),
      percent(yieldOf(steel)),
      coilCount,
      setups,
      shortfalls.length,
      `${megabytes} MB`,
    ]);
  };
  const timers = [0, 0.25, 0.5].map((share) => setTimeout(sample, 1000 * share * seconds));
  await planning.done;
  timers.forEach(clearTimeout);
  sample();
  console.log(`${orders.length} order lines, ${groups} groups, ${coils.length} coils, goal ${goal}`);
  printTable(['Time', 'Gap to the bound', 'Yield', 'Coils', 'Set-ups', 'Orders short', 'Peak memory'], rows);
}
