import { db } from './db/client';
import { countWorkers } from './queue';

export interface Health {
  ok: boolean;
  database: boolean;
  queue: boolean;
  workers: number;
}

export async function checkHealth(): Promise<Health> {
  const [query, count] = await Promise.allSettled([db().$queryRaw`SELECT 1`, countWorkers()]);
  const database = query.status === 'fulfilled';
  const workers = count.status === 'fulfilled' ? count.value : 0;
  return { ok: database && workers > 0, database, queue: count.status === 'fulfilled', workers };
}
