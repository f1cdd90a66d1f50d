import { largest, range, sum } from '@/lib/numbers';
import { type Cut, MOST_COILS } from '../planning/cuts';
import type { Group, Supply } from '../planning/group';
import { type Metres, stripKgPerMetre } from '../units';
import { type Option, Worksheet } from './worksheet';

/** One planner's way of working. Several are tried and the best is kept, since a weak baseline is a false saving. */
interface Habit {
  /** The option with the least is taken. */
  demerit(option: Option): number;
  /** Whether a width's last part-strip waits for a later coil while other orders can fill this one. */
  wholeStripsFirst: boolean;
}

const byCost = ({ cost, usefulKg }: Option): number => cost / usefulKg;
const byTrim = ({ trimShare }: Option): number => trimShare;
const byYield = ({ usefulKg, supply }: Option): number => -usefulKg / supply.coil.weightKg;
const HABITS: Habit[] = [byCost, byTrim, byYield].flatMap((demerit) =>
  [false, true].map((wholeStripsFirst) => ({ demerit, wholeStripsFirst })),
);
/** Strips tried on coils for one plan. In a yard too large for that, each choice looks at a sample of the coils. */
const MOST_TRIALS = 100_000;
const FEWEST_COMPARED = 12;

/** One strip width per coil, each on the coil that suits it best. Undefined when the coils do not suffice. */
export function oneWidthPerCoil(group: Group): Cut[] | undefined {
  const widestFirst = range(group.demands.length);
  const sheets = [byCost, byYield].flatMap((demerit) =>
    [widestFirst, widestFirst.toReversed()].map((order) => {
      const sheet = new Worksheet(group);
      return order.every((at) => plan(sheet, [at], { demerit, wholeStripsFirst: false })) ? sheet : undefined;
    }),
  );
  return cheapest(sheets);
}

/** First-fit decreasing, each coil chosen for the least trim. Undefined when the coils do not suffice. */
export function firstFitDecreasing(group: Group): Cut[] | undefined {
  const sheets = HABITS.map((habit) => {
    const sheet = new Worksheet(group);
    return plan(sheet, range(group.demands.length), habit) ? sheet : undefined;
  });
  return cheapest(sheets);
}

function cheapest(sheets: (Worksheet | undefined)[]): Cut[] | undefined {
  const cost = ({ taken }: Worksheet): number => sum(taken, (option) => option.cost);
  return sheets
    .filter((sheet) => sheet !== undefined)
    .sort((a, b) => cost(a) - cost(b))[0]
    ?.cuts();
}

/**
 * Takes coil after coil for these widths, and says whether they were all made. At each step the planner also
 * looks for one coil that would finish the job, and in the end goes back to the cheapest such finish.
 */
function plan(sheet: Worksheet, widths: number[], habit: Habit): boolean {
  const { group, needed, taken } = sheet;
  const neededKg = sum(
    group.demands,
    ({ width }, at) => Math.max(0, needed[at]) * stripKgPerMetre(width, group.thickness),
  );
  const coilsToTake = neededKg / (sum(group.supplies, ({ coil }) => coil.weightKg) / group.supplies.length);
  const compared = Math.max(FEWEST_COMPARED, MOST_TRIALS / (coilsToTake * widths.length));
  let spent = 0;
  let finish: { after: number; option: Option; total: number } | undefined;
  let open = widths.filter((at) => needed[at] > 0);
  if (open.length === 0) return true;

  while (open.length > 0 && taken.length < MOST_COILS) {
    const free = group.supplies.filter((supply) => sheet.isFree(supply) && supply.room >= sheet.widths[open[0]]);
    const stride = Math.ceil(free.length / compared);
    let best: Option | undefined;
    for (let at = taken.length % stride; at < free.length; at += stride) {
      for (const option of optionsOn(sheet, free[at], open, widths, habit)) {
        if (!best || habit.demerit(option) < habit.demerit(best)) best = option;
        const total = spent + option.cost;
        if (option.finishes && total < (finish?.total ?? Infinity)) finish = { after: taken.length, option, total };
      }
    }
    if (!best) break;
    sheet.take(best);
    spent += best.cost;
    open = open.filter((at) => needed[at] > 0);
  }
  if (!finish) return false;
  sheet.backTo(finish.after);
  sheet.take(finish.option);
  return true;
}

/** The coil slit whole, with the knives as they stand, and stopped early where it may be rewound. */
function optionsOn(sheet: Worksheet, supply: Supply, open: number[], widths: number[], habit: Habit): Option[] {
  const { needed, group } = sheet;
  const options: (Option | undefined)[] = [];
  const tryAt = (metres: Metres): Option['copies'] => {
    const [plain, toppedUp] = firstFit(sheet, supply, metres, open, widths, habit);
    options.push(sheet.weigh(supply, plain, metres, open));
    if (toppedUp) options.push(sheet.weigh(supply, toppedUp, metres, open));
    return plain;
  };
  const copies = tryAt(supply.metres);
  const last = sheet.taken.at(-1)?.copies;
  if (last?.every(([at]) => widths.includes(at))) options.push(sheet.weigh(supply, last, supply.metres, open));

  if (supply.rewindUpTo > 0) {
    const upToMillimetre = (metres: Metres): Metres => Math.ceil(metres * 1000 - 1e-6) / 1000;
    const enough = upToMillimetre(largest(copies.map(([at, count]) => needed[at] / count)));
    if (enough > 0 && enough <= supply.rewindUpTo) options.push(sheet.weigh(supply, copies, enough, open));
    // The last of the orders, spread over the coil's whole width so that little of its length is slit.
    const area = sum(open, (at) => needed[at] * sheet.widths[at]);
    const fit = Math.min(group.maxStrips, Math.floor(supply.room / sheet.widths[open[0]]));
    const lengths = [
      Math.floor((fit * needed[open[0]] * sheet.widths[open[0]]) / area),
      Math.ceil(needed[open[0]] / supply.rewindUpTo),
    ];
    for (const count of new Set(lengths)) {
      const metres = upToMillimetre(needed[open[0]] / count);
      if (count >= 1 && count <= fit && metres <= supply.rewindUpTo) tryAt(metres);
    }
  }
  return options.filter((option) => option !== undefined);
}

/** As many of each open width as fit and are needed, widest first; and the same with spare width filled within tolerance. */
function firstFit(
  { group, needed, allowed, widths: sizes }: Worksheet,
  supply: Supply,
  metres: Metres,
  open: number[],
  widths: number[],
  habit: Habit,
): [plain: Option['copies'], toppedUp?: Option['copies']] {
  const counts = new Map<number, number>();
  let room = supply.room;
  let strips = group.maxStrips;
  const fill = (candidates: number[], most: (at: number) => number): void => {
    for (const at of candidates) {
      if (sizes[at] > room) continue;
      const count = Math.min(strips, Math.floor(room / sizes[at]), most(at) - (counts.get(at) ?? 0));
      if (count <= 0) continue;
      counts.set(at, (counts.get(at) ?? 0) + count);
      room -= count * sizes[at];
      strips -= count;
    }
  };
  const withinTolerance = (at: number): number => Math.floor(allowed[at] / metres + 1e-9);
  const enough = (at: number): number => Math.ceil(needed[at] / metres - 1e-9);
  const listed = (): Option['copies'] => [...counts].sort((a, b) => a[0] - b[0]);

  if (habit.wholeStripsFirst) fill(open, (at) => Math.min(enough(at), withinTolerance(at)));
  fill(open, (at) => (group.demands[at].strict ? Math.min(enough(at), withinTolerance(at)) : enough(at)));
  const plain = listed();
  const before = strips;
  fill(widths, withinTolerance);
  return strips < before ? [plain, listed()] : [plain];
}
