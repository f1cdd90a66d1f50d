import { expect, test } from 'vitest';
import { DEFAULT_RULES } from '../rules';
import { order } from '../samples.test-support';
import type { WidthsInput } from './advice';
import { adviseWidths } from './advise';

/** Each is 997 m long at 2 mm. */
const offer = (width: number) => ({ width, weightKg: 15.7 * width, pricePerTonne: 700 });
const advise = (given: Partial<WidthsInput>) =>
  adviseWidths(
    {
      source: 'period',
      from: '2027-01-04',
      to: '2027-01-17',
      span: 'week',
      periods: [],
      rules: DEFAULT_RULES,
      offers: [],
      today: [],
      mostWidths: 3,
      timeLimit: 1,
      ...given,
    },
    { generations: 1 },
    2,
  ).done;

test('finds the widths that suit each period, and the tonnes of each to buy in a year', async () => {
  // 1000 suits the first week exactly, and 1250 the second. 1100 suits neither, and is what the mill buys.
  const periods = [[order('A', 330, 3 * 997)], [order('B', 310, 8 * 997), order('huge', 1400, 5)]];
  const { choices, today, leftOut, problems, yearFactor } = await advise({
    periods,
    offers: [1000, 1100, 1250].map(offer),
    today: [offer(1100)],
  });
  expect({ leftOut, problems, yearFactor }).toEqual({ leftOut: ['huge'], problems: 2, yearFactor: 365.25 / 14 });
  expect(choices.map(({ widths }) => widths)).toEqual([[1250], [1000, 1250], [1000, 1250]]);
  expect(choices[1].toBuy).toMatchObject([
    { width: 1000, kg: Math.round(15_700 * yearFactor) },
    { width: 1250, kg: Math.round(2 * 19_625 * yearFactor) },
  ]);
  expect(choices[1].netCost).toBeLessThan(choices[0].netCost);
  expect(today?.scrapKg).toBeGreaterThan(3 * choices[1].scrapKg);
});

test('orders of different periods never share a coil', async () => {
  const [first, second] = [order('A', 600, 997), order('B', 390, 997)];
  const consumed = async (periods: WidthsInput['periods']) =>
    (await advise({ periods, offers: [offer(1000)] })).choices[0].consumedKg;
  expect((await consumed([[first], [second]])) / (await consumed([[first, second]]))).toBeCloseTo(2);
});
