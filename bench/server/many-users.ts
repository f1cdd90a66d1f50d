import { setTimeout as sleep } from 'node:timers/promises';
import { groupBy, range } from '@/lib/numbers';
import { db } from '@/lib/server/db/client';
import { Random } from '@/lib/solvers/search/random';
import { generateMill } from '../cutting/large-mill';
import { median, printTable } from '../report';
import { ordersCsv } from './long-lists';
import { millisecondsOf, stock, withRunningMill } from './running-mill';

const [USERS, ORDERS, SECONDS] = [50, 100_000, 30];
/** Between one step and the next. */
const PAUSE_MS = [1000, 4000] as const;

/** Each user takes steps at random, and asks for the health as an open page does. */
export function manyUsers(): Promise<void> {
  return withRunningMill(async (mill) => {
    const { call } = mill;
    const week = generateMill(0.1, 4);
    await call('import/orders', { method: 'POST', body: ordersCsv(ORDERS - week.orders.length) });
    await stock(mill, week);
    await db().$executeRaw`VACUUM ANALYZE`;
    const request = { orders: week.orders.map(({ id }) => id), timeLimit: 600 };
    const plan = `plans/${JSON.parse(String(await call('plans', { method: 'POST', body: JSON.stringify(request) }))).id}`;

    const random = new Random(1);
    const page = (query: string): Promise<Buffer> => call(`orders?limit=100&status=open,planned&${query}`);
    const steps: Record<string, () => Promise<unknown>> = {
      'Open a page': () => call(random.pick(['/orders', '/coils', '/report'])),
      'Scroll the orders': () => page(`offset=${100 * random.below(50)}`),
      'Sort them': () => page(`sort=${random.pick(['dueDate', '-pipeTonnes', 'customer'])}`),
      'Search them': () => page(`q=SO-${random.below(9000)}`),
      'Edit one': () =>
        call(`orders/SO-${random.below(9000)}`, {
          method: 'PATCH',
          body: JSON.stringify({ quantity: 1 + random.below(50) }),
        }),
      'List coils': () => call('coils?limit=100'),
      'Watch the plan': () => call(plan),
    };
    for (const step of Object.values(steps)) for (const _ of range(5)) await step();
    while ((await db().plan.count({ where: { state: 'running' } })) === 0) await sleep(200);

    const samples: { name: string; ms: number; failed: boolean }[] = [];
    const end = Date.now() + 1000 * SECONDS;
    const user = async (): Promise<void> => {
      for (await sleep(random.between(0, PAUSE_MS[1])); Date.now() < end; await sleep(random.between(...PAUSE_MS))) {
        const name = random.pick(Object.keys(steps));
        let failed = false;
        const work = (): Promise<unknown> => Promise.all([steps[name](), call('/api/health')]);
        const [ms] = await millisecondsOf(() =>
          work().catch(() => {
            failed = true;
          }),
        );
        samples.push({ name, ms, failed });
      }
    };
    await Promise.all(range(USERS).map(user));
    if ((await db().plan.count({ where: { state: 'running' } })) === 0) throw new Error('The plan ended early');

    printTable(
      ['Step', 'Count', 'Errors', 'Median (ms)', '95th percentile (ms)'],
      [...groupBy(samples, ({ name }) => name), ['All', samples] as const].map(([name, like]) => {
        const times = like.map(({ ms }) => ms).sort((a, b) => a - b);
        const errors = like.filter(({ failed }) => failed).length;
        return [
          name,
          like.length,
          errors,
          median(times).toFixed(0),
          times[Math.ceil(0.95 * times.length) - 1].toFixed(0),
        ];
      }),
    );
  });
}
