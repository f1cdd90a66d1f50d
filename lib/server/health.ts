import { liveWorkers } from './presence';
import { reachQueue } from './queue';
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
  const [found, reached] = await Promise.allSettled([liveWorkers(), reachQueue()]);
  const [database, queue] = [found.status === 'fulfilled', reached.status === 'fulfilled'];
  const workers = found.status === 'fulfilled' ? found.value.length : 0;
  return { ok: queue && workers > 0, database, queue, workers };
}
