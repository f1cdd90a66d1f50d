import { range } from '@/lib/numbers';
import { asJson, type Transaction } from '../db/client';
import type { Job } from '../db/generated/client';
import type { ResearchRequest } from '../views/research';

/** An island's input holds the individuals that it starts from, too. */
export type ResearchInput = ResearchRequest & { starts?: unknown[] };

export function addParts(
  tx: Transaction,
  { id, kind, createdById, uploadId }: Job,
  inputs: ResearchInput[],
  round = 0,
): Promise<Pick<Job, 'id' | 'attempt' | 'kind'>[]> {
  return tx.job.createManyAndReturn({
    data: inputs.map((input) => ({ kind, createdById, uploadId, parentId: id, round, input: asJson(input) })),
    select: { id: true, attempt: true, kind: true },
  });
}

/** Each island keeps its own best individuals, and receives the very best of each other island. */
export function islandsOf(
  { spread, ...request }: ResearchRequest,
  round: number,
  elites: unknown[][] = [],
): ResearchInput[] {
  const { islands = 1, rounds = 1 } = spread ?? {};
  return range(islands).map((island) => ({
    ...request,
    seed: request.seed + islands * round + island,
    timeLimit: Math.max(1, Math.round(request.timeLimit / rounds)),
    starts: elites.flatMap((elite, from) => (from === island ? elite : elite.slice(0, 1))),
  }));
}
