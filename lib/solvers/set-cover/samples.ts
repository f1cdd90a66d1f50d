import { range } from '@/lib/numbers';
import { Random } from '../search/random';
import { generateCover } from './generate';
import { type CoverProblem, problemOf } from './problem';

/** Towns on a plain, and sites that each serve the towns within their reach. A longer reach costs more. */
function depots(): CoverProblem {
  const random = new Random(7);
  const towns = range(120).map(() => [random.between(0, 300), random.between(0, 200)]);
  const sites = towns.flatMap(([x, y], town) => {
    const land = random.between(40, 90);
    return [25, 40, 60].map((reach) => ({
      name: `Depot at town ${town + 1}, ${reach} km`,
      cost: Math.round(land + reach ** 2 / 18),
      rows: range(towns.length).filter((other) => Math.hypot(towns[other][0] - x, towns[other][1] - y) <= reach),
    }));
  });
  return {
    ...problemOf(towns.length, sites),
    rowNames: towns.map((_, town) => `Town ${town + 1}`),
    columnNames: sites.map(({ name }) => name),
  };
}

/** Each hour of a week needs an inspector. Shifts pay extra for the night and the weekend. */
function shifts(): CoverProblem {
  const days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
  const hours = range(24 * days.length);
  const rowNames = hours.map((hour) => `${days[Math.floor(hour / 24)]} ${String(hour % 24).padStart(2, '0')}:00`);
  const rate = (hour: number): number => 20 + (hour % 24 < 6 || hour % 24 >= 22 ? 6 : 0) + (hour >= 120 ? 8 : 0);
  const options = hours.flatMap((start) =>
    [5, 8, 11].map((length) => {
      // One hour in the middle of a longer shift is a break.
      const rows = range(length)
        .filter((offset) => length < 8 || offset !== length >> 1)
        .map((offset) => (start + offset) % hours.length);
      return {
        name: `${rowNames[start]} for ${length} h`,
        cost: rows.reduce((pay, hour) => pay + rate(hour), 45),
        rows,
      };
    }),
  );
  return { ...problemOf(hours.length, options), rowNames, columnNames: options.map(({ name }) => name) };
}

/** The fewest queens that attack or occupy every square. All costs are equal, and the bound is weak. */
function queens(): CoverProblem {
  const side = 11;
  const squares = range(side * side).map((square) => [square % side, Math.floor(square / side)]);
  const names = squares.map(([file, rank]) => `${String.fromCharCode(97 + file)}${rank + 1}`);
  const placings = squares.map(([file, rank]) => ({
    cost: 1,
    rows: range(squares.length).filter((square) => {
      const [across, along] = [Math.abs(squares[square][0] - file), Math.abs(squares[square][1] - rank)];
      return across === 0 || along === 0 || across === along;
    }),
  }));
  return {
    ...problemOf(squares.length, placings),
    rowNames: names,
    columnNames: names.map((name) => `Queen on ${name}`),
  };
}

export const COVER_SAMPLES = {
  depots,
  shifts,
  queens,
  random: (): CoverProblem => generateCover({ rows: 400, columns: 4000, density: 0.02 }),
};

export type CoverSample = keyof typeof COVER_SAMPLES;
