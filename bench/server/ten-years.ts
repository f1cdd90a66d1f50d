import { setTimeout as sleep } from 'node:timers/promises';
import { addDays, dayIn } from '@/lib/calendar';
import { largest } from '@/lib/numbers';
import { db } from '@/lib/server/db/client';
import { demoState, loadDemo } from '@/lib/server/demo';
import { median, printTable } from '../report';
import { millisecondsOf, withRunningMill } from './running-mill';

const REAL_WEEKS = 4;
const COPIES = 520 / REAL_WEEKS - 1;

/** Copies a table's rows into each earlier stretch of weeks, with `changed` columns computed from the copy's number, n. */
async function copyBack(table: string, changed: Record<string, string>): Promise<void> {
  const all = await db().$queryRaw<{ name: string }[]>`
    SELECT column_name::text AS name FROM information_schema.columns WHERE table_schema = 'public' AND table_name = ${table}`;
  const names = all.map(({ name }) => name).filter((name) => changed[name] !== 'DEFAULT');
  await db().$executeRawUnsafe(
    `INSERT INTO "${table}" (${names.map((name) => `"${name}"`)})
     SELECT ${names.map((name) => changed[name] ?? `"${name}"`)} FROM "${table}", generate_series(1, ${COPIES}) n`,
  );
}

/** The report over ten years: four weeks from the real solver and lifecycle, repeated. */
export function tenYears(): Promise<void> {
  return withRunningMill(async ({ admin, call }) => {
    await loadDemo(admin, { weeks: REAL_WEEKS, generations: 1 });
    while ((await demoState())?.history) await sleep(500);
    const earlier = (column: string): string => `"${column}" - n * interval '${REAL_WEEKS} weeks'`;
    await copyBack('Plan', { id: `id || n`, number: 'DEFAULT', approvedAt: earlier('approvedAt') });
    for (const table of ['PlanGroup', 'PlanProduct', 'PlanCoil'])
      await copyBack(table, { id: 'DEFAULT', planId: `"planId" || n`, countedAt: earlier('countedAt') });
    await db().$executeRaw`ANALYZE`;

    const today = dayIn('UTC');
    const period = `from=${addDays(today, -3660)}&to=${today}`;
    const { now } = JSON.parse(String(await call(`reports?${period}`)));
    console.log(`${now.plans} plans, ${await db().planCoil.count()} coils, ${Math.round(now.consumedKg / 1000)} t\n`);
    const rows = [];
    for (const [name, path] of [
      ['One row, for comparison', 'demo'],
      ['The report, by month', `reports?${period}`],
      ['The report, by week', `reports?${period}&by=week`],
      ['The page', `/report?${period}`],
      ['Its coils, by scrap', `reports/coils?${period}&sort=-scrapKg`],
    ]) {
      await call(path);
      const times = await millisecondsOf(() => call(path), 20);
      rows.push([name, median(times).toFixed(0), largest(times).toFixed(0)]);
    }
    printTable(['Request', 'Median (ms)', 'Slowest of 20 (ms)'], rows);
  });
}
