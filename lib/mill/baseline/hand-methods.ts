import { range, sum } from '@/lib/numbers';
import { type Cut, MOST_COILS } from '../planning/cuts';
import type { Group, Supply } from '../planning/group';
import { type Metres, stripKgPerMetre } from '../units';
import { FirstFit } from './first-fit';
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
  const fit = new FirstFit(sheet);
  const freeFor = (at: number): Supply[] =>
    group.supplies.filter((supply) => supply.room >= sheet.widths[at] && sheet.isFree(supply));
  let free = freeFor(open[0]);

  while (open.length > 0 && taken.length < MOST_COILS) {
    const optionsOn = optionsFor(sheet, fit, open, widths, habit);
    const stride = Math.ceil(free.length / compared);
    let best: Option | undefined;
    for (let at = taken.length % stride; at < free.length; at += stride) {
      for (const option of optionsOn(free[at])) {
        if (!best || habit.demerit(option) < habit.demerit(best)) best = option;
        const total = spent + option.cost;
        if (option.finishes && total < (finish?.total ?? Infinity)) finish = { after: taken.length, option, total };
      }
    }
    if (!best) break;
    sheet.take(best);
    spent += best.cost;
    const [widest] = open;
    open = open.filter((at) => needed[at] > 0);
    if (open[0] !== widest) free = freeFor(open[0]);
    else if (!sheet.isFree(best.supply)) free.splice(free.indexOf(best.supply), 1);
  }
  if (!finish) return false;
  sheet.backTo(finish.after);
  sheet.take(finish.option);
  return true;
}

const upToMillimetre = (metres: Metres): Metres => Math.ceil(metres * 1000 - 1e-6) / 1000;

/** The coil slit whole, with the knives as they stand, and stopped early where it may be rewound. */
function optionsFor(
  sheet: Worksheet,
  fit: FirstFit,
  open: number[],
  widths: number[],
  habit: Habit,
): (supply: Supply) => Option[] {
  const { needed, group } = sheet;
  const [first] = open;
  const area = sum(open, (at) => needed[at] * sheet.widths[at]);
  const last = sheet.taken.at(-1)?.copies;
  const standing = last?.every(({ at }) => widths.includes(at)) ? last : undefined;
  let options: Option[] = [];
  const weigh = (supply: Supply, copies: Option['copies'] | undefined, metres: Metres): void => {
    const option = copies && sheet.weigh(supply, copies, metres, open);
    if (option) options.push(option);
  };
  const tryAt = (supply: Supply, metres: Metres): Option['copies'] => {
    const plain = fit.lay(supply, metres, open, habit.wholeStripsFirst);
    weigh(supply, plain, metres);
    weigh(supply, fit.topUp(widths), metres);
    return plain;
  };
  const tryInStrips = (supply: Supply, count: number, most: number): void => {
    const metres = upToMillimetre(needed[first] / count);
    if (count >= 1 && count <= most && metres <= supply.rewindUpTo) tryAt(supply, metres);
  };
  return (supply) => {
    options = [];
    const copies = tryAt(supply, supply.metres);
    weigh(supply, standing, supply.metres);
    if (supply.rewindUpTo === 0) return options;

    const enough = upToMillimetre(copies.reduce((most, { at, count }) => Math.max(most, needed[at] / count), 0));
    if (enough > 0 && enough <= supply.rewindUpTo) weigh(supply, copies, enough);
    // The last of the orders, spread over the coil's whole width so that little of its length is slit.
    const most = Math.min(group.maxStrips, Math.floor(supply.room / sheet.widths[first]));
    const spread = Math.floor((most * needed[first] * sheet.widths[first]) / area);
    const fewest = Math.ceil(needed[first] / supply.rewindUpTo);
    tryInStrips(supply, spread, most);
    if (fewest !== spread) tryInStrips(supply, fewest, most);
    return options;
  };
}
