import { db } from './db/client';
import { countWorkers } from './queue';
import { shared } from './shared';
import type { Health } from './views/system';

const FRESH_MS = 1000;
const latest = shared<{ at: number; health?: Promise<Health> }>('health', () => ({ at: 0 }));

/** Every open page asks, so an answer serves for a moment. */
export function checkHealth(): Promise<Health> {
  const last = latest.get();
  if (!last.health || Date.now() - last.at > FRESH_MS) Object.assign(last, { at: Date.now(), health: examine() });
  return last.health as Promise<Health>;
}

async function examine(): Promise<Health> {
  const [query, count] = await Promise.allSettled([db().$queryRaw`SELECT 1`, countWorkers()]);
  const database = query.status === 'fulfilled';
  const workers = count.status === 'fulfilled' ? count.value : 0;
  return { ok: database && workers > 0, database, queue: count.status === 'fulfilled', workers };
}
