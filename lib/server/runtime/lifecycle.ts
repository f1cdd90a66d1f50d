import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../log';

type Step = () => unknown;

/** No step may hold up the rest for longer. */
const STEP_LIMIT_MS = 10_000;

/**
 * Starts a service and keeps it until a signal, then undoes its steps, the last first, and exits.
 * A start that fails is undone in the same way.
 */
export async function runService(start: (onStop: (step: Step) => void) => Promise<void>): Promise<never> {
  const steps: Step[] = [];
  const stopAsked = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    // npm does not always pass a signal on, so under npm the service also ends when its parent does.
    const parent = process.ppid;
    if (process.env.npm_lifecycle_event) setInterval(() => process.ppid !== parent && resolve(), 500).unref();
  });
  try {
    await start((step) => steps.push(step));
    await stopAsked;
  } finally {
    for (const step of steps.reverse()) {
      try {
        await Promise.race([step(), sleep(STEP_LIMIT_MS)]);
      } catch (error) {
        log.error({ err: error }, 'a part did not stop cleanly');
      }
    }
  }
  process.exit(0);
}
