import { runPlan } from '@/lib/server/plans/run';
import { sandboxed } from './sandbox';

export default sandboxed(runPlan);
