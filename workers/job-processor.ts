import { constants, setPriority } from 'node:os';
import { runJob } from '@/lib/server/jobs/run';
import { sandboxed } from './sandbox';

// A plan on the same machine comes first. Threads started from here inherit this.
setPriority(constants.priority.PRIORITY_BELOW_NORMAL);

export default sandboxed(runJob);
