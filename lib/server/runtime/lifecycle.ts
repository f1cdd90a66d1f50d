import { log } from '../log';

export type OnStop = (step: () => unknown) => void;

/** No step may hold up the rest for longer. */
const STEP_LIMIT_MS = 10_000;

/** Does `work`, and then undoes the steps that it has registered, the last first, even if it failed. */
export async function withCleanUp(work: (onStop: OnStop) => Promise<void>): Promise<void> {
  const steps: (() => unknown)[] = [];
  try {
    await work((step) => steps.push(step));
  } finally {
    for (const step of steps.reverse()) {
      try {
        await Promise.race([step(), new Promise((resolve) => setTimeout(resolve, STEP_LIMIT_MS))]);
      } catch (error) {
        log.error({ err: error }, 'a part did not stop cleanly');
      }
    }
  }
}

/** Starts a service and keeps it until a signal. */
export function runService(start: (onStop: OnStop) => Promise<void>): Promise<void> {
  const stopAsked = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    // npm does not always pass a signal on, so under npm the service also ends when its parent does.
    const parent = process.ppid;
    if (process.env.npm_lifecycle_event) setInterval(() => process.ppid !== parent && resolve(), 500).unref();
  });
  return withCleanUp(async (onStop) => {
    await start(onStop);
    await stopAsked;
  });
}
