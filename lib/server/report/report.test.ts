import { beforeEach, expect, test } from 'vitest';
import type { CoilCut } from '@/lib/mill/plan';
import { FIGURES, savedOnHistory, trendOf } from '@/lib/mill/report';
import { coil, order } from '@/lib/mill/samples.test-support';
import { configure, draftOf, first, withMill } from '../mill.test-support';
import { approvePlan } from '../plans/approve';
import { cancelPlan, recordSlit } from '../plans/floor';
import { REGISTERS } from '../registers/all';
import { REPORT_LISTS } from './lists';
import { getReport } from './report';

withMill();
const { orders, coils } = REGISTERS;

// With no end crop, a 1000 × 2 mm coil of 15.7 t is 1000 m long, so each millimetre of its width weighs 15.7 kg.
// Its edge trim is 10 mm. Steel costs 1 a kilogram, scrap returns 0.45, a remnant 0.8, and a set-up costs 100.
const MM = 15.7;
const netCost = (coilCount: number, setups: number, scrapMm: number, remnantMm: number) =>
  MM * (1000 * coilCount - 0.45 * scrapMm - 0.8 * remnantMm) + 100 * setups;
const JANUARY = { from: '2027-01-01', to: '2027-01-31' };
const FEBRUARY = { from: '2027-02-01', to: '2027-02-28' };

async function approve(
  moment: string,
  grade: string,
  lines: Record<string, [width: number, metres: number]>,
  patterns: number[][],
) {
  const known = new Set(await orders.listing.ids({}));
  for (const [id, [width, metres]] of Object.entries(lines))
    if (!known.has(id)) await orders.add(first, order(id, width, metres, { grade }));
  const cuts = patterns.map((strips): CoilCut => ({ coil: grade, strips }));
  const id = await draftOf(cuts, Object.keys(lines));
  await approvePlan(first, id, {}, new Date(moment));
  return id;
}

beforeEach(async () => {
  await configure(
    { endCrop: 0, rewinding: false, defaultPricePerTonne: 1000 },
    { timeZone: 'Asia/Ho_Chi_Minh', historicalScrapPercent: 4 },
  );
  for (const grade of ['S235', 'S355']) await coils.add(first, coil(grade, { grade, count: 20 }));

  // 23:59 on 31 January at the mill. Two full coils. By hand each width takes a coil, leaving 190, 390 and 410 mm.
  const tight = [400, 300, 290];
  const january = await approve('2027-01-31T16:59Z', 'S235', { A: [400, 2000], B: [300, 2000], C: [290, 2000] }, [
    tight,
    tight,
  ]);
  await recordSlit(first, january, { coils: [{ sequence: 1, weighedScrapKg: 200 }, { sequence: 2 }] });
  // 00:00 on 1 February there, and still January in UTC. Two coils, where by hand one would do.
  await approve('2027-01-31T17:00Z', 'S355', { D: [600, 1000], E: [390, 1000] }, [[600], [390]]);
  // Cancelled, and its order planned again.
  await cancelPlan(first, await approve('2027-02-10T03:00Z', 'S235', { F: [450, 2000] }, [[450], [450]]));
  await approve('2027-02-11T03:00Z', 'S235', { F: [450, 2000] }, [[450, 450]]);
  // Never approved.
  await orders.add(first, order('G', 500, 1000));
  await draftOf([{ coil: 'S235', strips: [500] }], ['G']);
});

const SAVED = {
  january: { scrapMm: 30 + 190 - 20, cost: netCost(3, 3, 30 + 190, 390 + 410) - netCost(2, 1, 20, 0) },
  february: { scrapMm: 10 - 20, cost: netCost(1, 1, 10, 0) - netCost(2, 2, 20, 390 + 600) },
};

test("a month's totals are those worked out by hand, and the month before is beside them", async () => {
  const { now, before } = await getReport(FEBRUARY);
  expect(before).toMatchObject({
    ...JANUARY,
    plans: 1,
    consumedKg: 31_400,
    orderedKg: 1980 * MM,
    scrapKg: 314,
    setups: 1,
    steelSavedKg: 15_700,
  });
  expect(before).toMatchObject({ slitKg: 31_400, weighedCoils: 1, plannedScrapKg: 157, weighedScrapKg: 200 });
  expect(before.scrapAvoidedKg).toBeCloseTo(SAVED.january.scrapMm * MM, -0.5);
  expect(before.netCostSaved).toBeCloseTo(SAVED.january.cost, 0);

  expect(now).toMatchObject({
    plans: 2,
    consumedKg: 47_100,
    orderedKg: 29_673,
    remnantKg: 15_543,
    edgeTrimKg: 471,
    unusedWidthKg: 1413,
    setups: 3,
    slitKg: 0,
  });
  expect(now).toMatchObject({ steelSavedKg: -15_700, scrapAvoidedKg: SAVED.february.scrapMm * MM });
  expect(now.netCostSaved).toBeCloseTo(SAVED.february.cost, 0);
  expect(now.netCostSaved).toBeLessThan(0);
  expect(FIGURES.yield.of(now)).toBeCloseTo(1890 / 3000);
  expect(FIGURES.setupRate.of(now)).toBeCloseTo(3 / 0.471);
  expect(savedOnHistory(now, 4)).toBe(Math.round((47_100 - 1884) / 24 - 1884));
});

test('the trend, the wasters and the rows behind them add up to the totals', async () => {
  const period = { from: JANUARY.from, to: FEBRUARY.to };
  const { now, trend, wasters } = await getReport({ ...period, by: 'month' });
  expect(trend.map(({ from, plans }) => [from, plans])).toEqual([
    [JANUARY.from, 1],
    [FEBRUARY.from, 2],
  ]);
  expect(trendOf(trend[0], 'scrap')).toMatchObject({
    plans: 0.01,
    baseline: expect.closeTo(220 / 3000, 4),
    bound: expect.closeTo(0.01, 4),
  });
  expect(wasters.grade).toMatchObject([
    { name: 'S235', scrapKg: 314 + 1570 },
    { name: 'S355', scrapKg: 314 },
  ]);
  expect(wasters.product[0]).toEqual({ name: '450 mm', scrapKg: 1570, baseKg: 15_700 });
  for (const rows of Object.values(wasters))
    expect(rows.reduce((kg, { scrapKg }) => kg + scrapKg, 0)).toBe(now.scrapKg);
  for (const list of Object.values(REPORT_LISTS))
    expect((await list.page(period)).sums).toMatchObject({ scrapKg: now.scrapKg, orderedKg: now.orderedKg });
  expect((await getReport({ ...period, grade: 's 355' })).now).toMatchObject({ plans: 1, steelSavedKg: -15_700 });
  expect((await getReport({ ...period, thickness: '3' })).now.plans).toBe(0);
});

test('later prices and rules rewrite nothing, while another time zone moves the boundary', async () => {
  const { now } = await getReport(FEBRUARY);
  await configure({ defaultPricePerTonne: 5, scrapValuePercent: 0, setupTonnes: 9, tolerancePercent: 0 });
  await coils.update(first, 'S355', { pricePerTonne: 1 }, true);
  expect((await getReport(FEBRUARY)).now).toEqual(now);
  await configure({ currency: 'EUR' }, { timeZone: 'UTC' });
  expect((await getReport(JANUARY)).now).toMatchObject({ plans: 2, netCostSaved: 0, otherCurrencyKg: 62_800 });
});

test('free strips and remnants are counted by their age today', async () => {
  const id = await approve('2027-03-01T00:00Z', 'S235', { H: [500, 950] }, [[500]]);
  await recordSlit(first, id, { coils: [{ sequence: 1 }] }, new Date(Date.now() - 40 * 86_400_000));
  const { stock } = await getReport({});
  expect(stock.map(({ stripKg, remnantKg }) => [stripKg, remnantKg])).toEqual([
    [0, 0],
    [expect.closeTo(25 * MM, -0.5), 490 * MM],
    [0, 0],
    [0, 0],
  ]);
});
