import { addDays, dayIn, type Period, periodBefore, split, startOf } from '@/lib/calendar';
import { gradeKey } from '@/lib/mill/material';
import {
  AGES,
  type AgeBand,
  type FloorTotals,
  type Report,
  type ReportFilter,
  SUMMED,
  type Totals,
  type Waster,
} from '@/lib/mill/report';
import { groupBy, roundTo, sum } from '@/lib/numbers';
import { db } from '../db/client';
import { Prisma } from '../db/generated/client';
import type { ListQuery } from '../lists/page';
import { toDay } from '../registers/spec';
import { getSettings } from '../settings';
import { dataOnRecord, filterFrom, type Scope, scopeOf } from './filter';

const MONEY = ['netCost', 'netCostSaved'];
const TOTAL_NAMES = [...SUMMED, 'plans', 'uncomparedKg', 'otherCurrencyKg'] as const;

/** Adds up the figures that were frozen when each plan was approved. */
export async function getReport(query: ListQuery): Promise<Report> {
  const { rules, mill } = await getSettings();
  const { timeZone, historicalScrapPercent } = mill;
  const filter = await filterFrom(query, timeZone);
  const earlier = periodBefore(filter);
  const [scope, scopeBefore] = [filter, earlier].map((period) => scopeOf(filter, timeZone, period));
  const today = dayIn(timeZone);
  const parts = split(filter, filter.by);
  const [[before, ...trend], floor, floorBefore, wasters, stock, choices] = await Promise.all([
    totalsIn(
      [earlier, ...parts],
      { ...scope, countedAt: { gte: scopeBefore.countedAt.gte, lt: scope.countedAt.lt } },
      timeZone,
      rules.currency,
    ),
    floorIn(scope),
    floorIn(scopeBefore),
    wastersIn(scope),
    stockByAge(filter, today),
    choicesFor(filter),
  ]);
  const now = totalsFrom((name) => sum(trend, (part) => part[name]));
  return {
    filter,
    timeZone,
    currency: rules.currency,
    historicalScrapPercent,
    today,
    now: { ...now, ...floor },
    before: { ...before, ...floorBefore },
    trend,
    wasters,
    stock,
    choices,
  };
}

function totalsFrom(of: (name: (typeof TOTAL_NAMES)[number]) => number): Totals {
  return Object.fromEntries(TOTAL_NAMES.map((name) => [name, roundTo(of(name), 2)])) as unknown as Totals;
}

function asSql({ countedAt, demo, grade, thicknessMicrons }: Scope): Prisma.Sql {
  return Prisma.sql`"countedAt" >= ${countedAt.gte} AND "countedAt" < ${countedAt.lt} AND demo = ${demo}
    ${grade === undefined ? Prisma.empty : Prisma.sql`AND grade = ${grade}`}
    ${thicknessMicrons === undefined ? Prisma.empty : Prisma.sql`AND "thicknessMicrons" = ${thicknessMicrons}`}`;
}

/** For periods that follow each other. Money of another currency than the mill's present one is left out, never converted. */
async function totalsIn(
  periods: Period[],
  scope: Scope,
  timeZone: string,
  currency: string,
): Promise<(Totals & Period)[]> {
  const starts = periods.map(({ from }) => startOf(from, timeZone).toISOString());
  const sums = SUMMED.map((name) => {
    const column = Prisma.raw(`"${name}"`);
    return Prisma.sql`(sum(${column}) FILTER (WHERE ${MONEY.includes(name) ? Prisma.sql`currency = ${currency}` : Prisma.sql`true`}))::float8 AS ${column}`;
  });
  const rows = await db().$queryRaw<(Partial<Totals> & { part: number })[]>`
    SELECT width_bucket("countedAt", ${starts}::timestamptz[]) - 1 AS part, ${Prisma.join(sums)},
      count(DISTINCT "planId")::int AS plans,
      (sum("consumedKg") FILTER (WHERE NOT compared))::float8 AS "uncomparedKg",
      (sum("consumedKg") FILTER (WHERE currency <> ${currency}))::float8 AS "otherCurrencyKg"
    FROM "PlanGroup" WHERE ${asSql(scope)} GROUP BY 1`;
  const byPart = new Map(rows.map((row) => [row.part, row]));
  return periods.map(({ from, to }, part) => ({ from, to, ...totalsFrom((name) => byPart.get(part)?.[name] ?? 0) }));
}

async function floorIn(scope: Scope): Promise<FloorTotals> {
  const [totals] = await db().$queryRaw<FloorTotals[]>`
    SELECT count(*)::int AS coils, count("slitAt")::int AS "slitCoils", count("weighedScrapKg")::int AS "weighedCoils",
      coalesce(sum("consumedKg") FILTER (WHERE "slitAt" IS NOT NULL), 0)::float8 AS "slitKg",
      coalesce(sum("scrapKg") FILTER (WHERE "weighedScrapKg" IS NOT NULL), 0)::float8 AS "plannedScrapKg",
      coalesce(sum("weighedScrapKg"), 0)::float8 AS "weighedScrapKg"
    FROM "PlanCoil" WHERE ${asSql(scope)}`;
  return totals;
}

async function wastersIn(scope: Scope): Promise<Report['wasters']> {
  const by = (table: string, name: string, base = '"consumedKg"'): Promise<Waster[]> => db().$queryRaw<Waster[]>`
    SELECT (${Prisma.raw(name)})::text AS name, sum(${Prisma.raw(base)})::float8 AS "baseKg", sum("scrapKg")::float8 AS "scrapKg"
    FROM ${Prisma.raw(`"${table}"`)} WHERE ${asSql(scope)} GROUP BY ${Prisma.raw(name)} ORDER BY 3 DESC, 1`;
  const [grade, thickness, width, product] = await Promise.all([
    by('PlanGroup', 'grade'),
    by('PlanGroup', '"thicknessMicrons" / 1000::float8'),
    by('PlanCoil', '"widthHundredths" / 100::float8'),
    by('PlanProduct', 'product', '"orderedKg" + "scrapKg"'),
  ]);
  return { grade, thickness, width, product };
}

async function stockByAge(filter: ReportFilter, today: string): Promise<AgeBand[]> {
  const { demo, thicknessMicrons } = scopeOf(filter, 'UTC');
  const where = { status: 'free' as const, demo, thicknessMicrons };
  const [strips, remnants] = await Promise.all([
    db().strip.groupBy({ by: ['grade', 'slitOn'], where, _sum: { freeKg: true } }),
    db().coil.groupBy({
      by: ['grade', 'receivedOn'],
      where: { ...where, parentCoil: { not: null } },
      _sum: { freeKg: true },
    }),
  ]);
  const pieces = [
    ...strips.map(({ grade, slitOn, _sum }) => ({
      grade,
      day: toDay(slitOn),
      stripKg: _sum.freeKg ?? 0,
      remnantKg: 0,
    })),
    ...remnants.map(({ grade, receivedOn, _sum }) => ({
      grade,
      day: toDay(receivedOn),
      stripKg: 0,
      remnantKg: _sum.freeKg ?? 0,
    })),
  ].filter((piece) => filter.grade === undefined || gradeKey(piece) === filter.grade);
  const byBand = groupBy(pieces, ({ day }) =>
    day === null
      ? -1
      : Math.max(
          0,
          AGES.findLastIndex((age) => day <= addDays(today, -age)),
        ),
  );
  const kgIn = (band: number): Pick<AgeBand, 'stripKg' | 'remnantKg'> => ({
    stripKg: Math.round(sum(byBand.get(band) ?? [], ({ stripKg }) => stripKg)),
    remnantKg: Math.round(sum(byBand.get(band) ?? [], ({ remnantKg }) => remnantKg)),
  });
  const bands = AGES.map((age, band): AgeBand => {
    const oldest = band + 1 < AGES.length ? AGES[band + 1] - 1 : null;
    return {
      days: [age, oldest],
      from: oldest === null ? null : addDays(today, -oldest),
      to: band === 0 ? null : addDays(today, -age),
      ...kgIn(band),
    };
  });
  return byBand.has(-1) ? [...bands, { from: null, to: null, ...kgIn(-1) }] : bands;
}

async function choicesFor({ data }: ReportFilter): Promise<Report['choices']> {
  const materials = await db().planGroup.groupBy({
    by: ['grade', 'thicknessMicrons'],
    where: { demo: data === 'demo' },
  });
  return {
    grades: [...new Set(materials.map(({ grade }) => grade))].sort(),
    thicknesses: [...new Set(materials.map(({ thicknessMicrons }) => thicknessMicrons / 1000))].sort((a, b) => a - b),
    data: await dataOnRecord(),
  };
}
