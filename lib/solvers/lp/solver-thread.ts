import { serve } from '../search/thread';
import type { LpProgress } from './result';
import { type TaskRequest, tasks } from './tasks';

serve<TaskRequest, unknown, LpProgress>(async ({ name, input }, send) => tasks[name](input as never, send));
