import { InputError, type Outcome, refuse } from '@/lib/faults';
import type { FileTasks, TaskRequest } from '@/lib/files/tasks';
import { Thread } from '@/lib/solvers/search/thread';
import { shared } from '../shared';

const AT_ONCE = 2;
const LIMITS = { maxOldGenerationSizeMb: 2048 };
const LONGEST_MS = 180_000;

const turns = shared('file-turns', () => ({ running: 0, waiting: [] as (() => void)[] }));

/** Reads or writes a file on a thread of its own, since a large one would hold up every other request for seconds. */
export async function inFileThread<Name extends keyof FileTasks>(
  task: Name,
  input: Parameters<FileTasks[Name]>[0],
): Promise<Awaited<ReturnType<FileTasks[Name]>>> {
  const queue = turns.get();
  if (queue.running < AT_ONCE) queue.running++;
  else await new Promise<void>((resolve) => queue.waiting.push(resolve));
  let thread: Thread<TaskRequest, Outcome<unknown>, never> | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    thread = new Thread('#threads/files', LIMITS);
    const tooLong = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new InputError([{ code: 'fileTooComplex' }])), LONGEST_MS);
    });
    const outcome = await Promise.race([thread.call({ task, input }, () => {}), tooLong]);
    if (!outcome.ok) throw new InputError(outcome.faults);
    return outcome.value as Awaited<ReturnType<FileTasks[Name]>>;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') refuse('fileTooComplex');
    throw error;
  } finally {
    clearTimeout(timer);
    thread?.close();
    const next = queue.waiting.shift();
    if (next) next();
    else queue.running--;
  }
}
