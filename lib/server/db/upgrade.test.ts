import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { DEFAULT_RULES } from '@/lib/mill/rules';
import { first, withDatabase } from '../mill.test-support';
import { approvePlan } from '../plans/approve';
import { getPlan } from '../plans/plans';
import { completeRegisters, REGISTERS } from '../registers/all';
import { getRules } from '../settings';
import { db } from './client';
import { migrate } from './migrate';

const oldest = mkdtempSync(join(tmpdir(), 'skelp-test-'));
const [initial] = readdirSync('prisma/migrations').sort();
cpSync(join('prisma/migrations', initial), join(oldest, initial), { recursive: true });
afterAll(() => rmSync(oldest, { recursive: true }));
const { url } = withDatabase(oldest);

test('orders, coils, rules and plans of the first schema open whole', async () => {
  const {
    bands,
    tolerancePercent,
    narrowestRemnant,
    surplusValuePercent,
    scrapValuePercent,
    setupTonnes,
    defaultPricePerTonne,
  } = DEFAULT_RULES;
  const rules = {
    bands,
    endCrop: 3,
    tubeMillLossPercent: 0,
    tolerancePercent,
    narrowestRemnant,
    surplusValuePercent,
    scrapValuePercent,
    setupTonnes,
    defaultPricePerTonne,
    currency: 'EUR',
  };
  const material = { grade: 'S235', thickness: 2 };
  const order = {
    id: 'A',
    customer: null,
    shape: null,
    size: null,
    ...material,
    stripWidth: 330,
    quantity: 2991,
    unit: 'm',
    pieceLength: null,
    dueDate: null,
    priority: 'normal',
  };
  const coil = {
    id: 'C',
    heat: null,
    ...material,
    width: 1000,
    weightKg: 15_700,
    pricePerTonne: null,
    receivedOn: null,
    count: 2,
    purchasable: false,
  };
  const input = JSON.stringify({ orders: [order], coils: [coil], rules, goal: 'cost' });
  const result = JSON.stringify({
    version: 1,
    groups: [{ ...material, coils: [{ id: 'C', strips: [330, 330, 330] }] }],
  });
  const id = '01900000-0000-7000-8000-000000000001';
  await db()
    .$executeRaw`INSERT INTO "User" (id, name, email, role, "updatedAt") VALUES ('first', 'first', 'first@mill.example', 'planner', now())`;
  await db().$executeRaw`INSERT INTO "Setting" VALUES ('rules', ${JSON.stringify(rules)}::jsonb)`;
  await db()
    .$executeRaw`INSERT INTO "Order" (id, grade, "thicknessMicrons", "stripWidthHundredths", quantity, unit, priority) VALUES ('A', 'S235', 2000, 33000, 2991, 'm', 'normal')`;
  await db()
    .$executeRaw`INSERT INTO "Coil" (id, grade, "thicknessMicrons", "widthHundredths", "weightKg", count, purchasable) VALUES ('C', 'S235', 2000, 100000, 15700, 2, false)`;
  await db()
    .$executeRaw`INSERT INTO "Plan" (id, goal, method, seed, "timeLimit", "orderCount", input, result, state, "createdById")
    VALUES (${id}, 'cost', 'ga-cg', 1, 30, 1, ${input}::jsonb, ${result}::jsonb, 'finished', 'first')`;

  await migrate(url());
  await completeRegisters();
  expect(await getRules()).toEqual({ ...DEFAULT_RULES, currency: 'EUR' });
  expect(await REGISTERS.orders.listing.page({ q: '330' })).toMatchObject({ items: [{ ...order, status: 'open' }] });
  expect(await REGISTERS.coils.listing.page({})).toMatchObject({ items: [coil], sums: { freeKg: 31_400 } });
  expect(await getPlan(id)).toMatchObject({
    status: 'draft',
    result: { shortfalls: [], steel: { orderedKg: 15_496 } },
  });
  await approvePlan(first, id);
  expect(await REGISTERS.coils.get('C')).toMatchObject({ free: 1 });
});
