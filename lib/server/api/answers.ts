// The parts of answers that a program may rely on. Each has more fields than are named here.
import * as z from 'zod';
import { GOALS, STEEL_PARTS } from '@/lib/mill/plan';
import { ROLES } from '../permissions';
import { PLAN_STATUSES } from '../views/plans';
import { RUN_STATES } from '../views/runs';

const [text, number, flag] = [z.string(), z.number(), z.boolean()];
const object = z.looseObject;
const numbers = (...names: readonly string[]): Record<string, z.ZodNumber> =>
  Object.fromEntries(names.map((name) => [name, number]));

const fault = object({
  code: text,
  record: text.optional(),
  row: number.optional(),
  field: text.optional(),
  changes: z.record(text, z.array(z.unknown())).optional(),
});
export const error = object({
  error: object({ code: text, message: text, faults: z.array(fault.extend({ message: text })) }),
});

export const anything = object({});
export const listOf = (item: z.ZodType): z.ZodType => object({ items: z.array(item) });
export const pageOf = (item: z.ZodType): z.ZodType =>
  object({ items: z.array(item), total: number, sums: z.record(text, number) });
export const counts = (...names: string[]): z.ZodType => object(numbers(...names));

const record = object({ id: text, version: number, grade: text, thickness: number });
const stock = record.extend({ heat: text.nullable(), width: number, status: z.enum(['free', 'reserved', 'used']) });
export const RECORDS = {
  orders: record.extend({
    ...numbers('stripWidth', 'quantity'),
    unit: text,
    status: z.enum(['open', 'planned', 'done']),
  }),
  coils: stock.extend({ ...numbers('weightKg', 'count', 'free'), purchasable: flag }),
  products: record.extend({ shape: text, size: text, stripWidth: number }),
  strips: stock.extend(numbers('metres', 'freeMetres')),
};

export const run = object({
  id: text,
  number,
  state: z.enum(RUN_STATES),
  stopped: flag,
  seconds: number,
  createdAt: text,
  failure: fault.nullable(),
});

const steel = object(numbers('consumedKg', 'scrapKg', ...STEEL_PARTS));
const slitCoil = object({
  id: text,
  strips: z.array(number),
  ...numbers('width', 'metres', 'setup', 'remnantWidth', 'rewoundKg'),
  steel,
});
const outcome = object({ id: text, ...numbers('neededMetres', 'stockMetres', 'plannedMetres', 'surplusMetres') });
const result = object({
  groups: z.array(object({ grade: text, thickness: number, coils: z.array(slitCoil), orders: z.array(outcome) })),
  shortfalls: z.array(object({ order: text, metres: number, kg: number, reason: object({ code: text }) })),
  ...numbers('coilCount', 'setups', 'netCost'),
  steel,
  gap: number.nullable(),
});
export const planHeader = run.extend({ status: z.enum(PLAN_STATUSES), revision: number, goal: z.enum(GOALS) });
export const plan = planHeader.extend({
  result: result.nullable(),
  floor: z.array(object({ sequence: number, slitAt: text.nullable(), weighedScrapKg: number.nullable() })),
});

const totals = steel.extend(numbers('plans', 'setups', 'scrapAvoidedKg', 'steelSavedKg', 'netCostSaved'));
export const report = object({ now: totals, before: totals, trend: z.array(anything) });

const summary = object({
  status: text,
  method: text,
  value: number.nullable(),
  bound: number.nullable(),
  seconds: number,
});
export const jobHeader = run.extend({ request: anything, summary: summary.nullable() });
export const job = jobHeader.extend({ view: anything.nullable(), parts: z.array(jobHeader) });
export const upload = object({ id: text, name: text, bytes: number });

export const token = object({ id: text, name: text, role: z.enum(ROLES), lastUsedAt: text.nullable() });
export const newToken = object({ id: text, secret: text });
