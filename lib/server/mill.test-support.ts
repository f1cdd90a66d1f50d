import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import type { CoilCut, Goal } from '@/lib/mill/plan';
import { planFromCuts } from '@/lib/mill/planning/account';
import type { Rules } from '@/lib/mill/rules';
import { asJson, closeDatabase, db } from './db/client';
import { migrate } from './db/migrate';
import type { Actor } from './permissions';
import { freezeInput } from './plans/freeze';
import { resultFields } from './plans/result-fields';
import { closeQueue } from './queue';
import { type EmbeddedPostgres, startEmbeddedPostgres } from './runtime/embedded-postgres';
import { saveSettings } from './save-settings';
import { getSettings } from './settings';
import type { MillFacts } from './views/settings';

const planner = (name: string): Actor => ({ id: name, name, email: `${name}@mill.example`, role: 'planner' });
export const [first, second] = [planner('first'), planner('second')];
export const never = new AbortController().signal;

/** Gives a test file a real database of its own. */
export function withDatabase(migrations?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'skelp-test-'));
  let postgres: EmbeddedPostgres;
  beforeAll(async () => {
    postgres = await startEmbeddedPostgres(folder);
    Object.assign(process.env, { DATABASE_URL: postgres.url, REDIS_URL: '' });
    await Promise.all([migrate(postgres.url, migrations), migrate(postgres.url, migrations)]);
  });
  afterAll(async () => {
    await closeQueue();
    await closeDatabase();
    await postgres.stop();
    rmSync(folder, { recursive: true });
  });
  return { folder, url: () => postgres.url };
}

export async function emptyMill() {
  await db()
    .$executeRaw`TRUNCATE "Plan", "Order", "Coil", "Strip", "Product", "Job", "AuditEntry", "ImportMapping", "Setting" RESTART IDENTITY CASCADE`;
}

/** An empty mill with two planners, for each test. */
export function withMill() {
  withDatabase();
  beforeAll(() => db().user.createMany({ data: [first, second] }));
  beforeEach(emptyMill);
}

export async function configure(rules: Partial<Rules>, mill: Partial<MillFacts> = {}) {
  const now = await getSettings();
  await saveSettings(first, {
    rules: { ...now.rules, ...rules },
    mill: { ...now.mill, ...mill },
    version: now.version,
  });
}

/** A finished draft of exactly these cuts, for tests of what follows a search. */
export async function draftOf(cuts: CoilCut[], orders?: string[], goal: Goal = 'cost') {
  const { input, demo } = await freezeInput(db(), { goal, orders, excluded: [] });
  const request = {
    goal,
    method: 'ga-cg',
    seed: 1,
    timeLimit: 1,
    orderCount: input.orders.length,
    demo,
    createdById: first.id,
  };
  const data = {
    ...request,
    state: 'finished' as const,
    input: asJson(input),
    ...resultFields(input, planFromCuts(input, cuts)),
  };
  return (await db().plan.create({ data })).id;
}
